package store

import (
	"maps"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store/internal/catalog"
	"github.com/eulermark/eulermark/store/internal/redact"
)

// CopyCounts are what the choices of a [CopyRequest] are about, whichever way they were made.
type CopyCounts struct {
	Private   int // of the bookmarks that the filter finds
	Notes     int // the copied bookmarks that have any
	OtherTags int // the different tags of the copied bookmarks that only OtherTags takes
	Passwords int // the copied bookmarks from which a URL's password is taken out
}

// copyContent is the one filter between a library and another: what is not in its batch stays behind.
type copyContent struct {
	batch  Batch // its bookmarks are oldest first
	counts CopyCounts
	digest string
	drawn  *loadedDiagram // the batch's diagram, if it has one
}

// copyContent takes the diagram that the request's filter names, or nil.
func (t *txn) copyContent(request CopyRequest, shown *loadedDiagram) (*copyContent, error) {
	filter, content := request.Filter, &copyContent{}
	isByIDs := len(filter.IDs) > 0
	if isByIDs && !filter.namesZone() { // a list can hold bookmarks that the diagram beside it does not
		filter.Diagram, filter.Place = 0, nil
	}
	if shown != nil && !shown.isFramed() && request.Filter.takesWholeDiagram() {
		content.drawn = shown
	}
	snapshot, err := t.snapshot(filter)
	if err != nil {
		return nil, err
	}
	tags, err := t.copiedTags(shown, snapshot.names, shown == nil || isByIDs && request.Filter.Place != nil)
	if err != nil {
		return nil, err
	}
	copiedURLs, otherTags := map[string]string{}, map[int64]bool{}
	err = eachBookmark(t.db.Model(&bookmarkRow{}).Where("id IN (?)", snapshot.chosen).Order("added, id"), func(row bookmarkRow) error {
		if !isByIDs && row.Archived != filter.Archived || content.drawn != nil && len(shown.zoneOf(row)) == 0 {
			return nil
		}
		if row.Private {
			content.counts.Private++
			if !request.Private {
				return nil
			}
		}
		taken, others := tags.split(row)
		for _, tag := range others {
			otherTags[tag] = true
		}
		if request.OtherTags {
			taken = append(taken, others...)
		}
		copiedURLs[row.URL] = content.add(row, snapshot.names.sorted(taken), request.Notes)
		return nil
	})
	content.counts.OtherTags = len(otherTags)
	if err != nil || content.drawn == nil {
		return content, err
	}
	return content, content.addDiagram(snapshot, copiedURLs)
}

func (f BookmarkFilter) takesWholeDiagram() bool {
	f.Diagram, f.Place = 0, nil
	return f.takesAll() && !f.namesZone() && !f.Archived
}

// add names each field that goes, and returns the copy's URL. The copy has no dates, so it counts as saved when it arrives.
func (c *copyContent) add(row bookmarkRow, tags []string, withNotes bool) string {
	if !isBlank(row.Notes) {
		c.counts.Notes++
	}
	if !withNotes {
		row.Notes = ""
	}
	b := Bookmark{
		URL: redact.URL(row.URL), Title: redact.Text(row.Title, row.URL), Description: redact.Text(row.Description, row.URL),
		Notes: redact.Text(row.Notes, row.URL), Tags: tags, Private: row.Private,
	}
	if b.URL != row.URL || b.Title != row.Title || b.Description != row.Description || b.Notes != row.Notes {
		c.counts.Passwords++
	}
	c.batch.Bookmarks = append(c.batch.Bookmarks, b)
	return b.URL
}

// addDiagram takes the URL that each copied bookmark has here and there.
func (c *copyContent) addDiagram(snapshot *Snapshot, copiedURLs map[string]string) error {
	s := c.drawn
	saved, err := snapshot.savedDiagram(s)
	if err != nil {
		return err
	}
	for _, curve := range s.curves { // so that it looks the same without recolouring the target's tags
		saved.Colours[s.names[curve.TagID]] = s.colourOf(curve)
	}
	saved.Pins = slices.DeleteFunc(saved.Pins, func(pin SavedPin) bool { return pin.Parked || copiedURLs[pin.URL] == "" })
	for i, pin := range saved.Pins {
		saved.Pins[i].URL = copiedURLs[pin.URL]
	}
	if s.derived != nil { // a layout drew all of a topic
		geometry, err := snapshot.txn.geometry(s)
		if err != nil {
			return err
		}
		saved.LaidOut = map[string][]int{}
		for label, numbers := range numberLaidOut(geometry.Tracker, func([]string) bool { return false }) {
			saved.LaidOut[label] = numbers.list()
		}
	}
	c.batch.Diagrams = []SavedDiagram{saved}
	return nil
}

func (c *copyContent) addIcons(t *txn) error {
	return t.eachIcon(slices.Collect(maps.Keys(importedSites(c.batch.Bookmarks, nil))), func(site string, png []byte) error {
		c.batch.Icons = append(c.batch.Icons, SavedIcon{site, png})
		return nil
	})
}

// copiedTags tells which of a bookmark's tags are drawn, and which never leave.
type copiedTags struct {
	shown    []int64  // the curves and the scope of the diagram in view; sorted
	islands  []island // their curves and scopes are drawn for the bookmarks that they hold
	withheld []int64  // unless they are shown; sorted
}

func (t *txn) copiedTags(shown *loadedDiagram, names tagNames, isOnMap bool) (tags copiedTags, err error) {
	state, err := t.mapState()
	if err != nil {
		return tags, err
	}
	withheld := slices.Clone(state.hidden)
	for id, name := range names {
		if strings.HasPrefix(name, ".") { // which in Pinboard means private
			withheld = append(withheld, id)
		}
	}
	tags.withheld = distinct(withheld)
	if shown != nil {
		tags.shown = distinct(slices.Concat(shown.drawnTags(), shown.Scope))
	}
	if isOnMap {
		tags.islands = slices.DeleteFunc(state.islands(), func(i island) bool { return len(i.tags) == 0 })
	}
	return tags, nil
}

func (c copiedTags) split(row bookmarkRow) (drawn, others []int64) {
	var onMap []int64
	entry := &catalog.Entry{Tags: row.Tags} // without its flags, so that an archived bookmark keeps its tags
	for _, island := range c.islands {
		if island.holds(entry) {
			onMap = append(append(onMap, island.tags...), island.scope...)
		}
	}
	for _, tag := range row.Tags {
		switch {
		case hasSorted(c.shown, tag):
			drawn = append(drawn, tag)
		case hasSorted(c.withheld, tag):
		case slices.Contains(onMap, tag):
			drawn = append(drawn, tag)
		default:
			others = append(others, tag)
		}
	}
	return drawn, others
}
