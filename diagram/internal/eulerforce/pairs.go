package eulerforce

import (
	"math"

	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/polyzone"
)

// For scale: the springs pull each vertex of a round polygon inwards with about 0.01.
const (
	// repulsion is the force of a whole polygon at the distance of one gap.
	repulsion = 0.003
	// attraction is the same for the correcting forces.
	attraction = 0.01
	// edgeRepulsion scales the force between a vertex and an edge, and edgeSoftening, in gaps, keeps it finite.
	edgeRepulsion, edgeSoftening = 0.002, 0.25
	// reachInGaps is the distance beyond which polygons that lie as they should ignore each other.
	reachInGaps = 2
	// flatSine is the angle, of about 20 degrees, under which crossing edges still repel.
	flatSine = 0.35
)

// law is the way in which one vertex acts on another.
type law int

const (
	ignore law = iota
	repel      // by the inverse square
	spring     // by Hooke's law
	draw       // attract by the inverse square
)

// lawOn returns what a vertex feels from one of another polygon. Wanted and now are how its polygon
// should and does lie to that one; mine and theirs tell whether each vertex is inside the other's polygon.
func lawOn(wanted, now relation, mine, theirs bool) law {
	switch {
	case wanted == crossing && now == crossing: // F5
		return when(theirs, repel, ignore)
	case wanted == now: // F3, F7
		return repel
	case wanted == disjoint: // F4
		return when(theirs, when(mine, spring, ignore), repel)
	case wanted == crossing: // F6; a polygon that has swallowed the other must let it out instead
		return when(now == disjoint, draw, ignore)
	case wanted == containing: // F8, on the outer polygon
		return when(theirs, repel, when(mine, spring, ignore))
	}
	return when(theirs && mine, ignore, spring) // F8, on the inner polygon
}

func when(condition bool, yes, no law) law {
	if condition {
		return yes
	}
	return no
}

// strength returns the force per unit of distance, away from its source. Square is the squared distance in gaps.
func (l law) strength(square float64) float64 {
	// Softening keeps the force finite where outlines cross.
	soft := square + 1
	switch l {
	case repel:
		return repulsion / (soft * math.Sqrt(soft))
	case draw:
		return -attraction / (soft * math.Sqrt(soft))
	case spring:
		return -attraction / 4
	case ignore:
	}
	return 0
}

// betweenPolygons applies F3 to F8 to polygons i > j.
func (f *field) betweenPolygons(i, j int) {
	wanted, now := relationOf(f.goal.arrangement, i, j), relationOf(f.arrangement, i, j)
	if wanted == now && !f.arrangement.Rings[i].Box().Near(f.arrangement.Rings[j].Box(), reachInGaps*f.goal.gap) {
		return
	}
	f.work += 3 * len(f.polygons[i]) * len(f.polygons[j]) / 2
	inI, inJ := f.insideOther(i, j, 0), f.insideOther(j, i, 1)
	f.fromVertices(i, j, inI, inJ)
	f.fromVertices(j, i, inJ, inI)
	if wanted == now {
		f.fromEdges(i, j)
		f.fromEdges(j, i)
	}
}

// insideOther tells for each vertex of polygon i whether it is inside j. Which is i's place in their pair.
func (f *field) insideOther(i, j, which int) []bool {
	pair, flags := f.arrangement.Pair(max(i, j), min(i, j)), make([]bool, len(f.polygons[i]))
	for _, x := range pair.Crossings {
		flags[x.Edge[which]] = !flags[x.Edge[which]]
	}
	inside := pair.StartsInside[which]
	for k, crossed := range flags {
		flags[k], inside = inside, inside != crossed
	}
	return flags
}

// fromVertices adds what the vertices of i feel from those of j.
func (f *field) fromVertices(i, j int, mine, theirs []bool) {
	wanted, now, unit := relationOf(f.goal.arrangement, i, j), relationOf(f.arrangement, i, j), 1/f.goal.gap
	for k, p := range f.polygons[i] {
		fromInside, fromOutside := lawOn(wanted, now, mine[k], true), lawOn(wanted, now, mine[k], false)
		var sum geom.Vec
		for m, q := range f.polygons[j] {
			if l := when(theirs[m], fromInside, fromOutside); l != ignore {
				away := p.Sub(q).Scale(unit)
				sum = sum.Add(away.Scale(l.strength(away.Dot(away))))
			}
		}
		f.onVertex[i][k] = f.onVertex[i][k].Add(sum.Scale(1 / float64(len(theirs))))
	}
}

// fromEdges repels each vertex of i from the nearest edge of j, and that edge from it.
// Near a crossing the two must be close, so there it acts only if they cross at a flat angle.
func (f *field) fromEdges(i, j int) {
	crossings := f.arrangement.Pair(max(i, j), min(i, j)).Crossings
	for k, p := range f.arrangement.Rings[i].Points {
		gap := f.goal.gap
		for _, x := range crossings {
			gap = min(gap, flatSine*x.At.Dist(p))
		}
		spot, near := f.arrangement.Rings[j].Nearest(p, gap)
		if !near || spot.Distance < polyzone.Sliver {
			continue
		}
		soft := spot.Distance/gap + edgeSoftening
		size := edgeRepulsion * gap / f.goal.gap * (1/(soft*soft) - 1/((1+edgeSoftening)*(1+edgeSoftening)))
		push := p.Sub(spot.At).Scale(size / spot.Distance)
		end := (spot.Edge + 1) % len(f.polygons[j])
		f.onVertex[i][k] = f.onVertex[i][k].Add(push)
		f.onVertex[j][spot.Edge] = f.onVertex[j][spot.Edge].Sub(push.Scale(1 - spot.Share))
		f.onVertex[j][end] = f.onVertex[j][end].Sub(push.Scale(spot.Share))
	}
}
