package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/anneal"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/geom"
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
	parent []int     // -1 at the top
	own    []float64 // the share of the screen for the items that are in no child
	discs  []treeDisc
	// complete says that every wanted zone is drawn.
	complete bool
}

// treeDisc is a circle whose centre is relative to that of its parent.
type treeDisc struct {
	center geom.Vec
	radius float64
}

func newTagTree(d describe.Description, wishes []anneal.Wish) *tagTree {
	n := len(d.Labels)
	t := &tagTree{parent: make([]int, n), own: make([]float64, n), discs: make([]treeDisc, n), complete: true}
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
		if size := t.pack(-1); max(size.X, size.Y*width/height) <= treeMaxWidth {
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
	above := make([]describe.Set, len(d.Labels))
	for _, zone := range d.Zones {
		for tag := range zone.Set.All() {
			if above[tag].Empty() {
				above[tag] = zone.Set
			}
			above[tag] = above[tag].Intersect(zone.Set)
		}
	}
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

// pack places a tag's children, largest first, and sizes the tag around them. It returns their extent.
func (t *tagTree) pack(tag int) geom.Vec {
	var children []int
	for child, parent := range t.parent {
		if parent == tag {
			t.pack(child)
			children = append(children, child)
		}
	}
	slices.SortStableFunc(children, func(a, b int) int { return cmp.Compare(t.discs[b].radius, t.discs[a].radius) })
	var placed []treeDisc
	for _, child := range children {
		placed = append(placed, nextDisc(placed, t.discs[child].radius, tag < 0))
	}
	around, covered := discAround(placed), 0.0
	for i, child := range children {
		t.discs[child].center = placed[i].center.Sub(around.center)
		covered += placed[i].radius * placed[i].radius
	}
	if tag >= 0 {
		t.discs[tag].radius = max(around.radius+treeMargin, math.Sqrt(covered+t.own[tag]/math.Pi), treeMinRadius)
	}
	box := boxAround(placed)
	return box.Max.Sub(box.Min)
}

// nextDisc returns a disc beside the placed ones, where the whole stays smallest on a screen, or in a circle.
func nextDisc(placed []treeDisc, radius float64, onScreen bool) treeDisc {
	const (
		headings = 60
		// Among places that are otherwise as good, the one nearer the middle wins.
		pullToMiddle = 0.05
	)
	best, least := treeDisc{radius: radius}, math.Inf(1)
	around, box := discAround(placed), boxAround(placed)
	for _, beside := range placed {
		for i := range headings {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / headings)
			next := treeDisc{beside.center.Add(geom.Vec{X: cos, Y: sin}.Scale(beside.radius + radius + treeMargin)), radius}
			size := next.center.Dist(around.center)
			if onScreen {
				all := box.Union(next.box())
				size = pullToMiddle*size + max(all.Max.X-all.Min.X, (all.Max.Y-all.Min.Y)*width/height)
			}
			if size < least && !slices.ContainsFunc(placed, next.crowds) {
				best, least = next, size
			}
		}
	}
	return best
}

func (d treeDisc) crowds(other treeDisc) bool {
	const slack = 0.9 // of the margin, so that a disc does not crowd the one it was put beside
	return d.center.Dist(other.center) < d.radius+other.radius+slack*treeMargin
}

func (d treeDisc) box() geom.Box {
	corner := geom.Vec{X: d.radius, Y: d.radius}
	return geom.Box{Min: d.center.Sub(corner), Max: d.center.Add(corner)}
}

func boxAround(discs []treeDisc) geom.Box {
	var box geom.Box // the first disc is at the origin
	for _, d := range discs {
		box = box.Union(d.box())
	}
	return box
}

// discAround returns a disc that holds the given ones and is nearly the
// smallest, by Bădoiu and Clarkson's ever shorter steps towards the farthest.
func discAround(discs []treeDisc) treeDisc {
	const steps = 100
	center, best := boxAround(discs).Center(), treeDisc{}
	for step := range steps {
		var farthest treeDisc
		reach := 0.0
		for _, d := range discs {
			if r := d.center.Dist(center) + d.radius; r > reach {
				farthest, reach = d, r
			}
		}
		if step == 0 || reach < best.radius {
			best = treeDisc{center, reach}
		}
		center = center.Lerp(farthest.center, 1/float64(step+4))
	}
	return best
}

func (t *tagTree) curves(labels []string) []diagram.Curve {
	curves := make([]diagram.Curve, len(labels))
	for i, label := range labels {
		var center geom.Vec
		for tag := i; tag >= 0; tag = t.parent[tag] {
			center = center.Add(t.discs[tag].center)
		}
		radius := t.discs[i].radius
		curves[i] = diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CX: center.X, CY: center.Y, RX: radius, RY: radius}}
	}
	return curves
}
