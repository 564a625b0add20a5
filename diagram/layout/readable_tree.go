package layout

import (
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/anneal"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/pack"
)

// Sizes in a tag tree, as shares of the side of a square as large as the screen.
const (
	// treeMargin parts each circle from the next. All the circles together are
	// at most a few sides long, so it stays visible in any tree.
	treeMargin = 0.024
	// treeMinRadius makes the smallest circle easy to hit.
	treeMinRadius = 0.025
	// treeMaxWidth is the width up to which the smallest circle is still that, once scaled to the screen.
	treeMaxWidth = 1.9
)

// tagTree puts each tag inside the smallest other that all its items have. No
// circles cross, so the drawing is always wellformed, and for folders it is exact.
type tagTree struct {
	parent []int       // -1 at the top
	own    []float64   // the share of the screen for the items that are in no child
	discs  []pack.Disc // each centre is relative to the parent's
	// complete says that every wanted zone is drawn.
	complete bool
}

func newTagTree(d describe.Description, wishes []anneal.Wish, isRound bool) *tagTree {
	n := len(d.Labels)
	t := &tagTree{parent: make([]int, n), own: make([]float64, n), discs: make([]pack.Disc, n), complete: true}
	above := tagsAbove(d)
	for tag := range n {
		t.parent[tag] = deepestTag(above[tag], above)
	}
	for _, wish := range wishes {
		home := deepestTag(wish.Set, above)
		t.own[home] += wish.Share
		var path describe.Set
		for tag := home; tag >= 0; tag = t.parent[tag] {
			path = path.With(tag)
		}
		t.complete = t.complete && path == wish.Set
	}
	// Deep trees waste room. Large tags then give way, so that the small ones do not shrink with the whole.
	const tries, shrink = 4, 0.6
	for range tries {
		if size := t.arrangeAll(isRound); max(size.X, size.Y*width/height) <= treeMaxWidth {
			break
		}
		for tag := range t.own {
			t.own[tag] *= shrink
		}
	}
	return t
}

// tagsAbove returns, for each tag, the others that all its zones have. Of tags
// that always occur together, the earlier is above.
func tagsAbove(d describe.Description) []describe.Set {
	above := d.Within()
	for tag := range above {
		for other := range above[tag].All() {
			if other >= tag && above[other].Has(tag) {
				above[tag] = above[tag].Without(other)
			}
		}
	}
	return above
}

// deepestTag returns the tag in a set that has most above it, or -1.
func deepestTag(set describe.Set, above []describe.Set) int {
	deepest := -1
	for tag := range set.All() {
		if deepest < 0 || above[tag].Len() > above[deepest].Len() {
			deepest = tag
		}
	}
	return deepest
}

// arrange sizes a tag around its children, and places them in it.
func (t *tagTree) arrange(tag int) {
	var reach, covered float64
	if children, shapes := t.sizedChildren(tag); len(children) > 0 {
		var centres []geom.Vec
		centres, reach = pack.InCircle(shapes, treeMargin)
		for i, child := range children {
			t.discs[child].Centre = centres[i]
			covered += t.discs[child].Radius * t.discs[child].Radius
		}
	}
	t.discs[tag].Radius = max(reach+treeMargin, math.Sqrt(covered+t.own[tag]/math.Pi), treeMinRadius)
}

// arrangeAll places the outermost tags in a disc or in the screen's shape, and returns their extent.
func (t *tagTree) arrangeAll(isRound bool) geom.Vec {
	roots, shapes := t.sizedChildren(-1)
	var centres []geom.Vec
	if isRound {
		centres, _ = pack.InCircle(shapes, treeMargin)
	} else {
		centres = pack.InBox(shapes, treeMargin, float64(width)/height)
	}
	var all pack.Shape
	for i, centre := range centres {
		t.discs[roots[i]].Centre = centre
		all = append(all, t.discs[roots[i]])
	}
	box := all.Box()
	return box.Max.Sub(box.Min)
}

func (t *tagTree) sizedChildren(tag int) (children []int, shapes []pack.Shape) {
	for child, parent := range t.parent {
		if parent == tag {
			t.arrange(child)
			children, shapes = append(children, child), append(shapes, pack.Shape{{Radius: t.discs[child].Radius}})
		}
	}
	return children, shapes
}

func (t *tagTree) curves(labels []string) []diagram.Curve {
	curves := make([]diagram.Curve, len(labels))
	for i, label := range labels {
		var center geom.Vec
		for tag := i; tag >= 0; tag = t.parent[tag] {
			center = center.Add(t.discs[tag].Centre)
		}
		radius := t.discs[i].Radius
		curves[i] = diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CX: center.X, CY: center.Y, RX: radius, RY: radius}}
	}
	return curves
}
