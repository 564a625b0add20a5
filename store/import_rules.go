package store

import (
	"cmp"
	"slices"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// RemovedTags names the tags that a person took off a bookmark, which no rule puts back.
type RemovedTags struct {
	URL  string
	Tags []string
}

// importRules runs the library's rules on the new bookmarks, and only then adds the batch's own, so that a
// backup comes back as it was.
func (r *importRun) importRules(batch Batch) error {
	return untilFailure(
		func() error { return r.importRemovedTags(batch.Removed) },
		r.tagArrivals,
		func() error { return r.importSearches(batch.Searches) },
	)
}

// importRemovedTags passes over the bookmarks that the library had, whose own history counts.
func (r *importRun) importRemovedTags(removed []RemovedTags) error {
	stored, err := r.bookmarksByKey(mapped(removed, func(entry RemovedTags) string { return URLKey(entry.URL) }))
	if err != nil {
		return err
	}
	byTag := map[int64][]int64{}
	for _, entry := range removed {
		row, exists := stored[URLKey(entry.URL)]
		for _, name := range entry.Tags {
			if tag := r.tags.byKey[identity.TagKey(name)]; tag != nil && exists && r.hasAdded(row) {
				byTag[tag.ID] = append(byTag[tag.ID], row.ID)
			}
		}
	}
	return r.rememberUntaggings(byTag)
}

// importSearches passes over a search whose name and query the library has.
func (r *importRun) importSearches(searches []SavedSearch) error {
	if len(searches) == 0 {
		return nil
	}
	known, err := r.searchRows()
	if err != nil {
		return err
	}
	room := maxSearches - len(known)
	for _, saved := range searches {
		row := searchRow{Name: saved.Name, Query: saved.Query}
		fault := cmp.Or(row.validate(), checkRuleTags(saved.Tags), saved.Parts.validate())
		if fault == nil && len(saved.Tags) > 0 {
			_, fault = parseSaved(row.Query, true)
		}
		row = row.keeping(saved.Parts)
		if slices.ContainsFunc(known, func(other searchRow) bool { return other.Name == row.Name && other.Query == row.Query }) {
			continue
		}
		if fault == nil && room <= 0 {
			fault = r.checkRoomForSearch()
		}
		if fault != nil {
			r.skip(cmp.Or(saved.Name, saved.Query), fault)
			continue
		}
		room--
		row.Tags = r.tagIDs(saved.Tags)
		if err := r.placeLast(&row); err != nil {
			return err
		}
		if err := untilFailure(r.storeNewTags, func() error { return r.writeSearch(edit[searchRow]{After: &row}) }); err != nil {
			return err
		}
	}
	return nil
}
