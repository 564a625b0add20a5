package durabilitytest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eulermark/eulermark/diagram"
)

const (
	firstBookmarks = 300
	selectionSize  = 20
	importSize     = 2500 // more than the store takes at a time
	radius         = 200  // give or take radiusPlay, the circles make a Venn diagram
	radiusPlay     = 10
)

var (
	drawnTags = []string{"a", "b", "c"}
	centres   = []diagram.Point{{X: 0, Y: 0}, {X: 200, Y: 0}, {X: 100, Y: 170}}
	// Well inside the zone that has the tags of the index's bits.
	zoneSpots = []diagram.Point{{X: 600, Y: 600}, {X: -100, Y: -30}, {X: 300, Y: -30}, {X: 100, Y: -90}, {X: 100, Y: 290}, {X: -30, Y: 130}, {X: 230, Y: 130}, {X: 100, Y: 55}}
)

// A write is a request, with what the library must be after it.
type write struct {
	request
	kind  string
	after library
}

// An editor makes random writes, and knows from the rules alone what they lead to.
type editor struct {
	*client
	random   *rand.Rand
	ids      map[string]int64
	history  []library // the last is the present, and each undo returns to the one before
	accepted int       // writes, which is the library's version
}

// newEditor fills an empty library, and draws its first diagram.
func newEditor(c *client, random *rand.Rand) *editor {
	c.t.Helper()
	c.call("POST /api/imports/", fileOf(bookmarks("first", firstBookmarks, "a", "undrawn")), nil)
	var curves []diagram.Curve
	for i, tag := range drawnTags {
		curves = append(curves, circle(tag, centres[i], radius))
	}
	c.call("POST /api/diagrams/", object{"name": "Venn", "curves": curves}, nil)
	return &editor{client: c, random: random, ids: c.idsByURL(), history: []library{c.library()}, accepted: c.version()}
}

func circle(label string, centre diagram.Point, r float64) diagram.Curve {
	return diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CX: centre.X, CY: centre.Y, RX: r, RY: r}}
}

func tagsOfZone(zone int) (tags []string) {
	for i, tag := range drawnTags {
		if zone>>i&1 == 1 {
			tags = append(tags, tag)
		}
	}
	return tags
}

func (e *editor) present() library { return e.history[len(e.history)-1] }

func (e *editor) accept(w write) {
	e.accepted++
	if w.kind == "undo" {
		e.history = e.history[:len(e.history)-1]
	} else {
		e.history = append(e.history, w.after)
	}
}

func (e *editor) make(w write) error {
	err := e.Try(w.request, nil)
	if err == nil {
		e.accept(w)
	}
	return err
}

// retagSome retags a random selection in a copy of the present.
func (e *editor) retagSome(remove []string, add ...string) (ids []int64, after library) {
	after = e.present().clone()
	for _, i := range e.random.Perm(firstBookmarks)[:selectionSize] {
		ids = append(ids, e.ids[address("first", i)])
		after.retag(address("first", i), remove, add...)
	}
	return ids, after
}

func (e *editor) drop() write {
	zone := e.random.IntN(len(zoneSpots))
	ids, after := e.retagSome(drawnTags, tagsOfZone(zone)...)
	body := object{"bookmarks": ids, "x": zoneSpots[zone].X + e.random.Float64(), "y": zoneSpots[zone].Y}
	return write{request{Route: "POST /api/diagrams/1/drops/", Body: body}, "drop", after}
}

// curveEdit resizes a curve and tags some bookmarks with it, so that it could be half done.
func (e *editor) curveEdit() write {
	i := e.random.IntN(len(drawnTags))
	curve := circle(drawnTags[i], centres[i], radius+radiusPlay*math.Sin(float64(e.accepted)))
	ids, after := e.retagSome(nil, curve.Label)
	after.curves[curve.Label] = *curve.Ellipse
	body := object{"label": curve.Label, "ellipse": curve.Ellipse, "bookmarks": ids}
	return write{request{Route: fmt.Sprintf("PUT /api/diagrams/1/curves/%d/", i+1), Body: body}, "curve edit", after}
}

func (e *editor) undo() write {
	return write{request{Route: "POST /api/undo/"}, "undo", e.history[len(e.history)-2]}
}

// batch has entries that merge into known bookmarks, and then new ones.
func (e *editor) batch(size int) []bookmark {
	name := fmt.Sprint("batch", e.accepted)
	return slices.Concat(bookmarks("first", selectionSize, name), bookmarks(name, size, name, "b"))
}

func (e *editor) importOf(entries []bookmark) write {
	after := e.present().clone()
	for _, b := range entries {
		after.retag(b.URL, nil, b.Tags...)
	}
	return write{request{Route: "POST /api/imports/", Body: fileOf(entries)}, "import", after}
}

func (e *editor) anyEdit() write {
	switch choice := e.random.IntN(4); {
	case choice == 0 && len(e.history) > 1:
		return e.undo()
	case choice == 1:
		return e.curveEdit()
	}
	return e.drop()
}

// anyImport undoes some, which keeps the library small.
func (e *editor) anyImport() write {
	const mostKept = 2
	if len(e.history) > mostKept {
		return e.undo()
	}
	return e.importOf(e.batch(importSize))
}

// verify requires all accepted writes and nothing else, a sound database and diagram, and that undo reverses the latest step.
func (e *editor) verify(when string) {
	e.t.Helper()
	requireIntact(e.t, e.databaseFile())
	if version := e.version(); version != e.accepted {
		e.t.Fatalf("%s: the library's version is %d, want %d", when, version, e.accepted)
	}
	e.requireLibrary(when, e.present())
	e.requireSoundDiagram(e.present())
	if len(e.history) > 1 {
		must(e.t, e.make(e.undo()))
		e.requireLibrary(when+" and an undo", e.present())
	}
}
