package store

import (
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store/internal/catalog"
)

// MapPlace is an island of the map, or a zone that is opened in one.
type MapPlace struct {
	Island string
	Open   [][]string // the tags of each opened zone, outermost first; none for an outer zone
}

// derivation makes a loadedDiagram one that is drawn but not stored. Such a diagram has a negative id,
// which names it only in the caches. Its curves have shapes once it has been given a sketch.
type derivation struct {
	key      sketchKey
	lacking  []int64      // the tags of the curves that it lies outside of, in the levels above
	island   catalog.Test // what else its bookmarks must pass; may be nil
	bounds   string       // differs whenever lacking or island does
	isFramed bool         // it holds the bookmarks without a drawn tag too, in an outer zone
	barred   []int64      // the tags that it must not draw, such as the hidden ones; sorted

	sketch *sketch         // nil until it has been laid out
	held   catalog.Entries // nil until it has been read
}

// onMap returns the transaction with the map's own caches, so that sixty islands do not push out the diagram that is being edited.
func (t *txn) onMap() *txn {
	onMap := *t
	onMap.caches = t.caches.ofMap
	return &onMap
}

// diagramAt returns the diagram of a place. Laid holds sketches that are newer than the kept ones, and may be nil.
func (t *txn) diagramAt(at MapPlace, laid map[string]*sketch) (*loadedDiagram, error) {
	if len(at.Open) > maxScope {
		return nil, invalid("open", "at most %d zones can be opened inside each other", maxScope)
	}
	state, err := t.mapState()
	if err != nil {
		return nil, err
	}
	s, err := t.islandDiagram(state, at.Island, laid)
	if err != nil {
		return nil, err
	}
	path := []string{at.Island}
	for _, labels := range at.Open {
		zone, err := s.zoneNamed(labels)
		if err != nil {
			return nil, invalid("open", "%v", err)
		}
		if len(zone) == 0 && !s.isFramed() {
			return nil, invalid("open", "name the tags of the zone to look inside")
		}
		path = append(path, idList(zone))
		key := sketchKey{subject: strings.Join(path, "/")}
		inside := &derivation{key: key, lacking: without(s.drawnTags(), zone), isFramed: true, barred: state.hidden}
		if above := s.derived; above != nil {
			inside.island, inside.bounds = above.island, above.bounds
			inside.lacking = append(inside.lacking, above.lacking...)
		}
		inside.bounds += idList(inside.lacking)
		if s, err = t.derive(inside, distinct(slices.Concat(s.Scope, zone)), laid); err != nil {
			return nil, err
		}
		s.Name = zoneName(s.names.sorted(s.Scope))
	}
	return s, nil
}

func (t *txn) islandDiagram(state *mapState, id string, laid map[string]*sketch) (s *loadedDiagram, err error) {
	islands := state.islands()
	i := slices.IndexFunc(islands, func(i island) bool { return i.id == id })
	if i < 0 {
		return nil, noSuchIsland(id)
	}
	found, d := islands[i], &derivation{key: sketchKey{subject: id}, barred: state.hidden}
	switch found.kind {
	case DiagramIsland:
		return t.requireDiagram(DiagramRef{ID: found.diagram})
	case TopicIsland:
		d.key = sketchKey{"topic " + drawingSubject(found.scope, found.tags), found.scope, found.tags}
	default:
		d.isFramed, d.island = true, found.holds
		d.bounds = strings.Join(mapped(islands, func(i island) string { return drawingSubject(i.scope, i.tags) }), "")
		d.barred = slices.Concat(d.barred, wholeTags(islands))
	}
	if s, err = t.derive(d, found.scope, laid); err == nil {
		s.Name = found.name
	}
	return s, err
}

// wholeTags returns the tags of which some island holds every bookmark.
func wholeTags(islands []island) (tags []int64) {
	for _, i := range islands {
		if len(i.scope) == 0 {
			tags = append(tags, i.tags...)
		}
	}
	return tags
}

// derive returns a diagram with the curves of its sketch. Without one it has a topic's tags, or chooses its own.
func (t *txn) derive(d *derivation, scope []int64, laid map[string]*sketch) (s *loadedDiagram, err error) {
	s = &loadedDiagram{diagramRow: diagramRow{ID: derivedID(t.account, d.key.subject), Scope: scope}, derived: d}
	d.barred = distinct(slices.Concat(d.barred, d.lacking, scope))
	found := laid[d.key.subject]
	if found == nil {
		if found, err = t.keptSketch(d.key); err != nil {
			return nil, err
		}
	}
	if found != nil {
		if err := t.giveCurves(s, found.tags()); err != nil {
			return nil, err
		}
		isGone := func(tag int64) bool { return !s.names.has(tag) || hasSorted(d.barred, tag) }
		if !slices.ContainsFunc(found.tags(), isGone) {
			s.curves, s.pinned, d.sketch = found.Curves, found.pinned(), found
			return s, nil
		}
		delete(laid, d.key.subject)
	}
	return s, t.chooseCurves(s)
}

func (t *txn) chooseCurves(s *loadedDiagram) (err error) {
	tags := s.derived.key.tags
	if s.isFramed() {
		if tags, err = t.tagsInside(s); err != nil {
			return err
		}
	}
	return t.giveCurves(s, tags)
}

// giveCurves gives a derived diagram a curve without a shape for each tag. The first tags get the palette's best colours.
func (t *txn) giveCurves(s *loadedDiagram, tags []int64) (err error) {
	if s.tags, err = t.tagRows(slices.Concat(tags, s.Scope)); err != nil {
		return err
	}
	s.names, s.curves = namesOf(s.tags), nil
	for _, tag := range tags {
		s.curves = append(s.curves, curveRow{TagID: tag, Colour: s.spareColour()})
	}
	return nil
}

func derivedID(account int64, key string) int64 {
	digest := fnv.New64a()
	fmt.Fprint(digest, account, " ", key)
	return -1 - int64(binary.BigEndian.Uint64(digest.Sum(nil))>>1)
}

func (s *loadedDiagram) isFramed() bool { return s.derived != nil && s.derived.isFramed }

// bounds tells apart diagrams that have the same scope and tags but hold other bookmarks.
func (s *loadedDiagram) bounds() string {
	if s.derived == nil {
		return ""
	}
	return s.derived.bounds
}

// holds passes the bookmarks that are in one of the diagram's zones or in its tray, archived or not.
func (s *loadedDiagram) holds() catalog.Test {
	var tests []catalog.Test
	if len(s.Scope) > 0 {
		tests = append(tests, catalog.HasEvery(s.Scope))
	}
	if !s.isFramed() {
		tests = append(tests, catalog.HasAny(s.drawnTags()))
	}
	if d := s.derived; d != nil {
		if len(d.lacking) > 0 {
			tests = append(tests, catalog.Not(catalog.HasAny(d.lacking)))
		}
		if d.island != nil {
			tests = append(tests, d.island)
		}
	}
	return catalog.All(tests...)
}

// heldEntries returns the bookmarks that a diagram on the map shows or counts.
func (t *txn) heldEntries(s *loadedDiagram) (catalog.Entries, error) {
	if s.derived != nil && s.derived.held != nil {
		return s.derived.held, nil
	}
	library, err := t.catalog()
	if err != nil {
		return nil, err
	}
	holds := s.holds()
	held := library.entries.Select(func(e *catalog.Entry) bool { return !e.Archived && holds(e) })
	if s.derived != nil {
		s.derived.held = held
	}
	return held, nil
}
