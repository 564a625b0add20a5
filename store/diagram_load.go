package store

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"slices"
	"strconv"

	"github.com/eulermark/eulermark/diagram/render"
	"github.com/eulermark/eulermark/store/internal/drawing"
	"github.com/eulermark/eulermark/store/internal/identity"
	"github.com/eulermark/eulermark/store/internal/spots"
)

// DiagramRef names a diagram for a change.
type DiagramRef struct {
	ID       int64
	Revision *int64 // if set, the change is refused unless the diagram is at this revision
	// If CurveStamp is set, the change is refused unless the diagram still has the curve with this Stamp.
	// Unlike Revision, it lets others move other curves and drop bookmarks meanwhile.
	CurveStamp string
}

// diagramRow is a diagram as stored. Steps hold it as JSON.
type diagramRow struct {
	ID       int64
	Name     string
	Scope    []int64 `gorm:"-" json:",omitempty"` // sorted tag ids
	Revision int64
}

// curveRow is a curve as stored. Steps hold it as JSON.
type curveRow struct {
	ID        int64
	DiagramID int64
	TagID     int64
	Shape     string
	Colour    string
	LaidOut   zoneNumbers `json:",omitempty"`
}

// stamp tells one state of a curve from another: it changes when the curve is moved or given another tag.
func (c curveRow) stamp() string {
	digest := fnv.New64a()
	fmt.Fprintln(digest, c.ID, c.TagID, c.Shape)
	return strconv.FormatUint(digest.Sum64(), 36)
}

// loadedDiagram is a diagram with its curves and their tags.
type loadedDiagram struct {
	diagramRow
	curves []curveRow // by id
	tags   []tagRow   // drawn or in the scope
	names  tagNames

	derived *derivation // nil if it is stored
	pinned  spots.Map   // beside the stored pins
}

// loadDiagram returns nil if the account has no such diagram.
func (t *txn) loadDiagram(id int64) (*loadedDiagram, error) {
	row, err := findOne[diagramRow](t.ownRows(&diagramRow{}).Select("id, name, revision").Where("id = ?", id))
	if row == nil {
		return nil, err
	}
	if row.Scope, err = sortedIDs(t.db.Model(&scopeRow{}).Where("diagram_id = ?", id), "tag_id"); err != nil {
		return nil, err
	}
	var curves []curveRow
	if err := t.db.Where("diagram_id = ?", id).Order("id").Find(&curves).Error; err != nil {
		return nil, err
	}
	return t.withCurves(*row, curves)
}

func (t *txn) withCurves(row diagramRow, curves []curveRow) (s *loadedDiagram, err error) {
	s = &loadedDiagram{diagramRow: row, curves: curves}
	s.tags, err = t.tagRows(append(s.drawnTags(), s.Scope...))
	s.names = namesOf(s.tags)
	return s, err
}

func (t *txn) requireDiagram(ref DiagramRef) (*loadedDiagram, error) {
	s, err := t.loadDiagram(ref.ID)
	if s == nil {
		return nil, cmp.Or(err, noSuchDiagram(ref.ID))
	}
	if ref.Revision != nil && *ref.Revision != s.Revision {
		return nil, refuse(Stale, "revision %d is stale: the diagram has changed and is now at revision %d", *ref.Revision, s.Revision)
	}
	if ref.CurveStamp != "" && !slices.Contains(mapped(s.curves, curveRow.stamp), ref.CurveStamp) {
		return nil, refuse(Stale, "the curve has been changed or removed since it was last seen")
	}
	return s, err
}

func noSuchDiagram(id int64) error { return refuse(NotFound, "there is no diagram %d", id) }

// eachDiagram visits the diagrams with the given ids.
func (t *txn) eachDiagram(ids []int64, visit func(*loadedDiagram) error) error {
	for _, id := range ids {
		s, err := t.requireDiagram(DiagramRef{ID: id})
		if err != nil {
			return err
		}
		if err := visit(s); err != nil {
			return err
		}
	}
	return nil
}

// allDiagrams returns the account's diagrams, oldest first.
func (t *txn) allDiagrams() (diagrams []*loadedDiagram, err error) {
	ids, err := sortedIDs(t.ownRows(&diagramRow{}), "id")
	if err != nil {
		return nil, err
	}
	err = t.eachDiagram(ids, func(s *loadedDiagram) error {
		diagrams = append(diagrams, s)
		return nil
	})
	return diagrams, err
}

func (s *loadedDiagram) drawnTags() []int64 {
	return mapped(s.curves, func(c curveRow) int64 { return c.TagID })
}

// drawnRows returns the drawn tags, in the curves' order.
func (s *loadedDiagram) drawnRows() []tagRow {
	return mapped(s.curves, func(c curveRow) tagRow { return tagRow{ID: c.TagID, Name: s.names[c.TagID]} })
}

func (s *loadedDiagram) checkDrawable(tag tagRow) error {
	if slices.Contains(s.Scope, tag.ID) {
		return invalid("label", "%s is in this diagram's scope, so all its bookmarks have it already", quoted(tag.Name))
	}
	return nil
}

// labels returns the names of tags in the order in which package diagram lists a zone's.
func (s *loadedDiagram) labels(tags []int64) []string {
	labels := mapped(tags, func(id int64) string { return s.names[id] })
	slices.Sort(labels)
	return labels
}

func (s *loadedDiagram) hasInScope(b bookmarkRow) bool { return len(without(s.Scope, b.Tags)) == 0 }

// zoneOf returns the bookmark's drawn tags, or none if it is out of scope.
func (s *loadedDiagram) zoneOf(b bookmarkRow) []int64 {
	if !s.hasInScope(b) {
		return nil
	}
	return slices.DeleteFunc(s.drawnTags(), func(tag int64) bool { return !b.has(tag) })
}

// zoneNamed returns the sorted ids of drawn tags.
func (s *loadedDiagram) zoneNamed(labels []string) ([]int64, error) {
	if err := checkListLength("tags", len(labels), maxCurves); err != nil {
		return nil, err
	}
	zone := make([]int64, len(labels))
	for i, label := range labels {
		if zone[i] = s.drawnTag(label); zone[i] == 0 {
			return nil, invalid("tags", "this diagram does not draw the tag %s", quoted(label))
		}
	}
	return distinct(zone), nil
}

// drawnTag returns the id of the drawn tag that has a name, in any spelling, or 0.
func (s *loadedDiagram) drawnTag(label string) int64 {
	for _, curve := range s.curves {
		if s.names[curve.TagID] == label { // as nearly always, which saves folding every name
			return curve.TagID
		}
	}
	key := identity.TagKey(label)
	for _, curve := range s.curves {
		if identity.TagKey(s.names[curve.TagID]) == key {
			return curve.TagID
		}
	}
	return 0
}

func (s *loadedDiagram) curveIndex(id int64) (int, error) {
	i := slices.IndexFunc(s.curves, func(c curveRow) bool { return c.ID == id })
	if i < 0 {
		return 0, refuse(NotFound, "this diagram has no curve %d", id)
	}
	return i, nil
}

func (s *loadedDiagram) curvesWithout(index int) []curveRow {
	return slices.Delete(slices.Clone(s.curves), index, index+1)
}

// shapes returns the curves as they are stored, with the names of their tags.
func (s *loadedDiagram) shapes() drawing.Shapes {
	shapes := mapped(s.curves, func(c curveRow) drawing.Shape { return drawing.Shape{Label: s.names[c.TagID], Encoded: c.Shape} })
	if s.isFramed() {
		shapes = append(shapes, s.derived.sketch.frame())
	}
	return shapes
}

// colourOf returns the tag's colour if it has one, and else the curve's own.
func (s *loadedDiagram) colourOf(curve curveRow) string {
	for _, tag := range s.tags {
		if tag.ID == curve.TagID && tag.Colour != "" {
			return tag.Colour
		}
	}
	return curve.Colour
}

// spareColour returns the first of the palette's colours that the diagram uses least.
func (s *loadedDiagram) spareColour() string {
	uses := map[string]int{}
	for _, curve := range s.curves {
		uses[s.colourOf(curve)]++
	}
	return slices.MinFunc(render.Palette(), func(a, b string) int { return uses[a] - uses[b] })
}
