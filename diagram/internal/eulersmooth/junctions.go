package eulersmooth

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// weldShare of the drawing's size is the distance within which points are one
// node. It is well above rounding error and below the tracker's tolerance.
const weldShare = 1e-10

// A stroke is a segment of an outline, with the nodes at which others meet it.
type stroke struct {
	edge
	box  geom.Box
	cuts []int
}

// welder makes the nodes of one layer.
type welder struct {
	*graph
	layer     int
	tolerance float64
	cells     map[[2]int64]int
}

// addLayer adds outlines as curves that meet only at shared nodes.
func (g *graph) addLayer(ctx context.Context, outlines [][]vec, layer int) error {
	size := geom.BoxOf(slices.Concat(outlines...)).Size()
	w := welder{g, layer, weldShare * size, map[[2]int64]int{}}
	strokes := make([][]stroke, len(outlines))
	var all []*stroke
	for c, outline := range outlines {
		ids := make([]int, len(outline))
		for i, p := range outline {
			ids[i] = w.nodeAt(p)
		}
		for i, from := range ids {
			if _, to := around(ids, i); to != from {
				strokes[c] = append(strokes[c], stroke{edge: edge{from, to}, box: geom.BoxOf([]vec{g.at[from], g.at[to]})})
			}
		}
		if len(strokes[c]) == 0 {
			return fmt.Errorf("a curve is smaller than the limit of %g of the drawing's size", weldShare)
		}
		for i := range strokes[c] {
			all = append(all, &strokes[c][i])
		}
	}
	if err := w.cutAll(ctx, all); err != nil {
		return err
	}
	rings := make([][]int, len(outlines))
	for c := range strokes {
		for _, s := range strokes[c] {
			rings[c] = append(append(rings[c], s.from), w.cutsInOrder(s)...)
		}
	}
	g.addRings(rings)
	return nil
}

// cutAll sweeps from left to right, and cuts the strokes wherever they meet.
func (w *welder) cutAll(ctx context.Context, strokes []*stroke) error {
	slices.SortStableFunc(strokes, func(a, b *stroke) int { return cmp.Compare(a.box.Min.X, b.box.Min.X) })
	before := len(w.nodes)
	for i, s := range strokes {
		if err := ctx.Err(); err != nil {
			return err
		}
		if len(w.nodes)-before > maxCrossings {
			return fmt.Errorf("the curves cross more often than the limit of %d times", maxCrossings)
		}
		for _, other := range strokes[i+1:] {
			if other.box.Min.X > s.box.Max.X+w.tolerance {
				break
			}
			if s.box.Near(other.box, w.tolerance) {
				w.cut(s, other)
			}
		}
	}
	return nil
}

func (w *welder) cut(s, other *stroke) {
	if touched, touches := w.cutAtEnds(s, other), w.cutAtEnds(other, s); touched || touches {
		return
	}
	a, b, c, d := w.at[s.from], w.at[s.to], w.at[other.from], w.at[other.to]
	sideA, sideB := d.Sub(c).Cross(a.Sub(c)), d.Sub(c).Cross(b.Sub(c))
	sideC, sideD := b.Sub(a).Cross(c.Sub(a)), b.Sub(a).Cross(d.Sub(a))
	if sideA*sideB >= 0 || sideC*sideD >= 0 {
		return
	}
	// Rounding can make two pieces of one line seem to cross.
	if p := a.Lerp(b, sideA/(sideA-sideB)); distanceTo(p, c, d) <= w.tolerance {
		id := w.nodeAt(p)
		s.cuts, other.cuts = append(s.cuts, id), append(other.cuts, id)
	}
}

// cutAtEnds cuts s at the ends of other that lie on it, and reports whether any does.
func (w *welder) cutAtEnds(s, other *stroke) (touched bool) {
	for _, id := range [...]int{other.from, other.to} {
		if id == s.from || id == s.to {
			touched = true
		} else if distanceTo(w.at[id], w.at[s.from], w.at[s.to]) <= w.tolerance {
			s.cuts, touched = append(s.cuts, id), true
		}
	}
	return touched
}

func (w *welder) cutsInOrder(s stroke) []int {
	start := w.at[s.from]
	cuts := slices.DeleteFunc(s.cuts, func(id int) bool { return id == s.from || id == s.to })
	slices.SortFunc(cuts, func(a, b int) int { return cmp.Or(cmp.Compare(start.Dist(w.at[a]), start.Dist(w.at[b])), a-b) })
	return slices.Compact(cuts)
}

// nodeAt returns the node in p's cell or the three nearest, or makes one.
func (w *welder) nodeAt(p vec) int {
	x, y := p.X/w.tolerance, p.Y/w.tolerance
	left, top := int64(math.Floor(x)), int64(math.Floor(y))
	for _, cell := range [...][2]int64{{left, top}, {left + 1, top}, {left, top + 1}, {left + 1, top + 1}} {
		if id, found := w.cells[cell]; found {
			return id
		}
	}
	id := w.add(p, node{layer: w.layer, pace: maxMove})
	w.cells[[2]int64{int64(math.Round(x)), int64(math.Round(y))}] = id
	return id
}
