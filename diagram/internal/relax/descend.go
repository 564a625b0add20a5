package relax

import (
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/icurves"
)

const (
	// memory is how many past steps shape the next, as in L-BFGS.
	memory = 6
	// stride is the share of the gap between a point and an edge that one step may close.
	stride = 0.7
	// longestStep is how far a point may move at once. It must be under half the skin.
	longestStep = 0.35
	// shortenings is how often a step that does not help is tried shorter.
	shortenings = 6
	// restingGain is the fall in energy below which a step has changed nothing that shows.
	restingGain = 1e-3
)

// A pastStep is an earlier step and the change in the gradient over it.
type pastStep struct {
	step, change []vec
	curvature    float64
}

// descend lowers the energy by up to the given number of quasi-Newton steps, and returns it.
func (f *figure) descend(steps int) float64 {
	n := len(f.points)
	f.trace()
	f.listNear()
	gradient, trial, way, start := make([]vec, n), make([]vec, n), make([]vec, n), make([]vec, n)
	energy, stiffness := f.energy(gradient), f.hessian()
	var pastSteps []pastStep
	for range steps {
		heading(way, gradient, stiffness, pastSteps)
		copy(start, f.points)
		lowered, lower := false, energy
		for try, share := 0, f.safeShare(way); try < shortenings && !lowered; try, share = try+1, share/3 {
			copy(f.points, start)
			addScaled(f.points, way, -share)
			lower = f.energy(trial)
			lowered = lower < energy
		}
		if !lowered {
			copy(f.points, start)
			break
		}
		if energy-lower < restingGain && len(pastSteps) == memory {
			break
		}
		pastSteps = learn(pastSteps, start, f.points, gradient, trial)
		energy, gradient, trial = lower, trial, gradient
		if f.strayed() {
			f.listNear()
			energy = f.energy(gradient)
		}
	}
	return energy
}

// safeShare returns how much of a step back along way can be taken with no point reaching an edge.
func (f *figure) safeShare(way []vec) float64 {
	fastest := 0.0
	for _, w := range way {
		fastest = max(fastest, w.Dot(w))
	}
	share := min(1, longestStep/math.Sqrt(fastest))
	for _, p := range f.near {
		// The pair stays apart while the point is ahead of both ends, seen along the line between them.
		offset, _ := geom.FromEdge(f.points[p.point], f.points[p.a], f.points[p.b])
		for _, end := range [...]int32{p.a, p.b} {
			lead, closing := offset.Dot(f.points[p.point].Sub(f.points[end])), offset.Dot(way[p.point].Sub(way[end]))
			if share*closing > stride*lead {
				share = stride * lead / closing
			}
		}
	}
	return share
}

// strayed reports whether one more step could bring together a pair that is not listed.
func (f *figure) strayed() bool {
	const allowed = skin/2 - longestStep
	for i, p := range f.points {
		if way := p.Sub(f.listedAt[i]); way.Dot(way) > allowed*allowed {
			return true
		}
	}
	return false
}

// hessian returns a likeness of the energy's second derivatives. Steps
// that go by it move whole curves at once, and are small only in tight places.
func (f *figure) hessian() *system {
	const (
		drag     = 0.03 // holds the figure as a whole
		together = 0.1  // points seldom all move outwards at once
		sliding  = 0.3  // a term that resists one direction is given to both, at this share
	)
	own := slices.Repeat([]float64{drag}, len(f.points))
	terms := make([]term, 0, 4*len(f.points))
	for _, c := range f.curves {
		for i, p := range c.points {
			n := len(c.points)
			before, after := c.points[(i+n-1)%n], c.points[(i+1)%n]
			in, out := f.points[p].Dist(f.points[before]), f.points[p].Dist(f.points[after])
			sharp := sharpness(f.points[after].Sub(f.points[p]).Scale(1 / out).Sub(f.points[p].Sub(f.points[before]).Scale(1 / in)))
			terms = append(terms,
				term{[3]int{before, p, after}, [3]float64{1 / in, -1/in - 1/out, 1 / out}, 4 * sharp * sharp * f.stiffness * c.length() / (in + out)},
				spring(p, after, sliding*2*evenWeight/(out*out)))
			if c.form != free {
				own[p] += 2 * sliding * c.pull
			}
		}
	}
	for _, p := range f.near {
		offset, t := geom.FromEdge(f.points[p.point], f.points[p.a], f.points[p.b])
		if distance := offset.Len(); distance < p.keep {
			weight := sliding * 2 * p.weight * (1 + math.Log(p.keep/distance)) / (distance * distance)
			terms = append(terms, term{[3]int{int(p.point), int(p.a), int(p.b)}, [3]float64{1, t - 1, -t}, weight})
		}
	}
	for z := range f.zones {
		own[f.centre(z)] += 1 / (1 + f.rooms[z])
	}
	for z := icurves.Outer + 1; z < len(f.zones); z++ {
		// This is the stiffness of the whole outline moving outwards, shared among its points.
		zone := &f.zones[z]
		has := math.Abs(f.signedArea(zone)) + 1
		swelling := f.pressure * zone.length() * zone.length() * (f.areas[z] + 1) / (has * has)
		for _, p := range zone.points {
			own[p] += together * swelling / float64(len(zone.points))
		}
	}
	return factorize(terms, own)
}

// learn adds a step to those remembered, in place of the oldest.
func learn(pastSteps []pastStep, from, to, before, after []vec) []pastStep {
	var l pastStep
	if len(pastSteps) == memory {
		l = pastSteps[0]
		pastSteps = slices.Delete(pastSteps, 0, 1)
	} else {
		l = pastStep{step: make([]vec, len(from)), change: make([]vec, len(from))}
	}
	for i := range from {
		l.step[i], l.change[i] = to[i].Sub(from[i]), after[i].Sub(before[i])
	}
	if l.curvature = dot(l.step, l.change); l.curvature <= 0 {
		return pastSteps
	}
	return append(pastSteps, l)
}

// heading sets way to the gradient times the inverse Hessian that the likeness and the past steps suggest.
func heading(way, gradient []vec, stiffness *system, pastSteps []pastStep) {
	copy(way, gradient)
	var shares [memory]float64
	for i, l := range slices.Backward(pastSteps) {
		shares[i] = dot(l.step, way) / l.curvature
		addScaled(way, l.change, -shares[i])
	}
	stiffness.solve(way)
	for i, l := range pastSteps {
		addScaled(way, l.step, shares[i]-dot(l.change, way)/l.curvature)
	}
}
