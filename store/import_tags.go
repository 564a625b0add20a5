package store

import "github.com/eulermark/eulermark/store/internal/identity"

// importedTags finds and numbers the tags of a batch without a query for each.
type importedTags struct {
	byKey      map[string]*tagRow
	bySpelling map[string][]int64 // saves folding a name each time that it comes
	unstored   []edit[tagRow]
	nextID     int64
}

func (r *importRun) importTags(tags []Tag) (err error) {
	known, err := r.allTags()
	if err != nil {
		return err
	}
	r.tags = importedTags{byKey: make(map[string]*tagRow, len(known)), bySpelling: map[string][]int64{}}
	for i, row := range known {
		r.tags.byKey[identity.TagKey(row.Name)] = &known[i]
	}
	if r.tags.nextID, err = r.nextID(&tagRow{}); err != nil {
		return err
	}
	for _, tag := range tags {
		row := r.tagNamed(tag.Name, secondsOr(tag.Added, r.now))
		colour, err := validColour(tag.Colour)
		if err != nil {
			r.skip(tag.Name, err)
		}
		if row != nil && row.Colour == "" && colour != "" {
			before := *row
			row.Colour = colour
			r.tags.unstored = append(r.tags.unstored, edit[tagRow]{Before: &before, After: new(*row)})
		}
	}
	return r.storeNewTags()
}

// tagNamed finds or makes a tag, or skips it and returns nil.
func (r *importRun) tagNamed(spelling string, added int64) *tagRow {
	name, err := identity.TagName(spelling)
	if err != nil {
		r.skip(spelling, err)
		return nil
	}
	key := identity.TagKey(name)
	if r.tags.byKey[key] == nil {
		row := tagRow{ID: r.tags.nextID, Name: name, Added: added}
		r.tags.nextID++
		r.tags.byKey[key] = &row
		r.tags.unstored = append(r.tags.unstored, edit[tagRow]{After: new(row)})
		r.report.NewTags = append(r.report.NewTags, name)
	}
	return r.tags.byKey[key]
}

func (r *importRun) tagIDs(spellings []string) []int64 {
	var all []int64
	for _, spelling := range spellings {
		ids, seen := r.tags.bySpelling[spelling]
		if !seen {
			for _, name := range identity.SplitTags([]string{spelling}) {
				if row := r.tagNamed(name, r.now); row != nil {
					ids = append(ids, row.ID)
				}
			}
			r.tags.bySpelling[spelling] = ids
		}
		all = append(all, ids...)
	}
	return distinct(all)
}

func (r *importRun) storeNewTags() error {
	unstored := r.tags.unstored
	r.tags.unstored = nil
	return r.writeTags(unstored...)
}
