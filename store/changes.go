package store

import "slices"

// changes is what one transaction did to a library. Steps hold it as JSON, so
// these types and their field names are part of the stored format.
type changes struct {
	Tags      []edit[tagRow]     `json:",omitempty"`
	Added     []addedBookmark    `json:",omitempty"`
	Edited    []editedBookmark   `json:",omitempty"`
	Deleted   []bookmarkRow      `json:",omitempty"`
	Untrashed []int64            `json:",omitempty"` // sorted: those of Added that came out of the trash
	Trash     []edit[trashRow]   `json:",omitempty"` // of bookmarks that were restored by merging them into others
	Diagrams  []edit[diagramRow] `json:",omitempty"`
	Curves    []edit[curveRow]   `json:",omitempty"`
	Pins      []edit[pinRow]     `json:",omitempty"`

	Rejections []edit[rejectionRow] `json:",omitempty"`
	Filings    []edit[filingRow]    `json:",omitempty"` // of bookmarks that the step did not add
	Searches   []edit[searchRow]    `json:",omitempty"`
	MapChoices []edit[mapChoiceRow] `json:",omitempty"`
	Untagged   []untagged           `json:",omitempty"` // these only ever come with another change
	Absorbed   []absorption         `json:",omitempty"` // likewise; an undo or redo passes them on
}

// edit is a row before and after a change, and nil where it did not exist.
type edit[Row any] struct {
	Before *Row `json:",omitempty"`
	After  *Row `json:",omitempty"`
}

type addedBookmark struct {
	ID     int64
	Digest uint64
}

type editedBookmark struct {
	ID       int64
	Modified [2]int64           // before and after
	Gained   []int64            `json:",omitempty"`
	Lost     []int64            `json:",omitempty"`
	Fields   *edit[bookmarkRow] `json:",omitempty"` // nil if only tags changed
}

func (c *changes) isEmpty() bool {
	return len(c.Tags)+len(c.Added)+len(c.Edited)+len(c.Deleted)+len(c.Trash)+len(c.Diagrams)+len(c.Curves)+len(c.Pins)+
		len(c.Rejections)+len(c.Filings)+len(c.Searches)+len(c.MapChoices) == 0
}

// row returns the row as it last was.
func (e edit[Row]) row() Row {
	if e.After != nil {
		return *e.After
	}
	return *e.Before
}

// outcomes sorts edits into the rows to write and the rows to delete.
func outcomes[Row any](edits []edit[Row]) (written, deleted []Row) {
	for _, e := range edits {
		if e.After != nil {
			written = append(written, *e.After)
		} else {
			deleted = append(deleted, *e.Before)
		}
	}
	return written, deleted
}

// sameRow compares rows that may not exist.
func sameRow[Row comparable](a, b *Row) bool {
	return a == b || a != nil && b != nil && *a == *b
}

func (c *changes) addedIDs() []int64 {
	return mapped(c.Added, func(a addedBookmark) int64 { return a.ID })
}

// bookmarkIDs returns the bookmarks that were added, edited or deleted.
func (c *changes) bookmarkIDs() []int64 {
	return slices.Concat(
		c.addedIDs(),
		mapped(c.Edited, func(e editedBookmark) int64 { return e.ID }),
		bookmarkIDs(c.Deleted),
	)
}

// touched returns, sorted, the bookmarks that were added, edited, deleted, pinned, unpinned or rejected.
func (c *changes) touched() []int64 {
	return distinct(slices.Concat(
		c.bookmarkIDs(),
		mapped(c.Pins, func(e edit[pinRow]) int64 { return e.row().BookmarkID }),
		mapped(c.Rejections, func(e edit[rejectionRow]) int64 { return e.row().BookmarkID }),
	))
}

// diagramIDs returns the diagrams that were made, changed or deleted.
func (c *changes) diagramIDs() []int64 {
	return distinct(slices.Concat(
		mapped(c.Diagrams, func(e edit[diagramRow]) int64 { return e.row().ID }),
		mapped(c.Curves, func(e edit[curveRow]) int64 { return e.row().DiagramID }),
		mapped(c.Pins, func(e edit[pinRow]) int64 { return e.row().DiagramID }),
	))
}

// retagged returns the tags that any bookmark gained, and those that any lost.
func (c *changes) retagged() (gained, lost []int64) {
	for _, edited := range c.Edited {
		gained, lost = append(gained, edited.Gained...), append(lost, edited.Lost...)
	}
	return distinct(gained), distinct(lost)
}
