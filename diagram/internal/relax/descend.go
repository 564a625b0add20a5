package relax

import (
	"math"
	"slices"
)

const (
	// memory is how many past steps shape the next, as in L-BFGS.
	memory = 6
	// stride is the share of its clearance that a point may move in one step.
	// Below a half, no point and edge can pass each other.
	stride = 0.4
	// halvings is how often a step that does not help is shortened.
	halvings = 8
	// restingGain is the fall in energy below which a step has changed nothing that shows.
	restingGain = 1e-4
)

// A lesson is a past step and the change in the gradient over it.
type lesson struct {
	step, change []vec
	curvature    float64
}

// descend lowers the energy by up to the given number of quasi-Newton steps.
func (f *figure) descend(steps int) {
	n := len(f.points)
	f.trace()
	f.listNear()
	f.clearance = make([]float64, n)
	gradient, trial, way, start := make([]vec, n), make([]vec, n), make([]vec, n), make([]vec, n)
	energy := f.energy(gradient)
	// Points in tight places take small steps.
	give, limit := make([]float64, n), make([]float64, n)
	for i, c := range f.clearance {
		give[i] = c * c
	}
	var lessons []lesson
	for range steps {
		heading(way, gradient, give, lessons)
		copy(start, f.points)
		for i, c := range f.clearance {
			limit[i] = stride * min(c, skin/2)
		}
		lower := math.Inf(1)
		for try, share := 0, 1.0; try < halvings && !(lower < energy); try, share = try+1, share/3 {
			for i, w := range way {
				k := share
				if square := w.Dot(w); k*k*square > limit[i]*limit[i] {
					k = limit[i] / math.Sqrt(square)
				}
				f.points[i] = start[i].Sub(w.Scale(k))
			}
			lower = f.energy(trial)
		}
		if !(lower < energy) {
			copy(f.points, start)
			if f.energy(gradient); len(lessons) == 0 {
				return
			}
			lessons = nil
			continue
		}
		if energy-lower < restingGain && len(lessons) == memory {
			return
		}
		lessons = learn(lessons, start, f.points, gradient, trial)
		energy, gradient, trial = lower, trial, gradient
		if f.strayed() {
			f.listNear()
			energy = f.energy(gradient)
		}
	}
}

// strayed reports whether one more step could bring together a pair that is not listed.
func (f *figure) strayed() bool {
	const allowed = skin / 2 * (1 - stride)
	for i, p := range f.points {
		if way := p.Sub(f.listedAt[i]); way.Dot(way) > allowed*allowed {
			return true
		}
	}
	return false
}

// learn adds a step to the lessons, in place of the oldest.
func learn(lessons []lesson, from, to, before, after []vec) []lesson {
	var l lesson
	if len(lessons) == memory {
		l = lessons[0]
		lessons = slices.Delete(lessons, 0, 1)
	} else {
		l = lesson{step: make([]vec, len(from)), change: make([]vec, len(from))}
	}
	for i := range from {
		l.step[i], l.change[i] = to[i].Sub(from[i]), after[i].Sub(before[i])
	}
	if l.curvature = dot(l.step, l.change); l.curvature <= 0 {
		return lessons
	}
	return append(lessons, l)
}

// heading sets way to the gradient times the inverse Hessian that the lessons suggest.
func heading(way, gradient []vec, give []float64, lessons []lesson) {
	const firstScale = 0.003 // cautious, as nothing is known yet
	copy(way, gradient)
	var shares [memory]float64
	for i, l := range slices.Backward(lessons) {
		shares[i] = dot(l.step, way) / l.curvature
		addScaled(way, l.change, -shares[i])
	}
	scale := firstScale
	if len(lessons) > 0 {
		last, size := lessons[len(lessons)-1], 0.0
		for i, c := range last.change {
			size += give[i] * c.Dot(c)
		}
		scale = last.curvature / size
	}
	for i := range way {
		way[i] = way[i].Scale(scale * give[i])
	}
	for i, l := range lessons {
		addScaled(way, l.step, shares[i]-dot(l.change, way)/l.curvature)
	}
}
