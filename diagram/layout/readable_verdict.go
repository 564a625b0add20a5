package layout

import (
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/anneal"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// hitShare is the width of a zone that can be hit, as a share of the drawing's
// longer side: 16 pixels in 1000, and a little for the error in a largest disc.
const hitShare = 0.0165

// readability is the tracker's verdict on how well a wellformed drawing meets a goal.
type readability struct {
	hittable map[describe.Set]bool // has a key for every zone that is drawn
	// missing and cramped sum the worth of the wishes that are not drawn, and that are too thin to hit.
	missing, cramped float64
	extra            int
}

// judgeReadability fails for curves that are not wellformed or have invisible gaps.
func judgeReadability(d describe.Description, goal *anneal.Goal, curves []diagram.Curve) (readability, error) {
	drawing, err := figure.Check(curves)
	if err != nil {
		return readability{}, err
	}
	bounds := drawing.Bounds()
	r := readability{hittable: map[describe.Set]bool{}}
	for _, region := range drawing.Regions() {
		r.hittable[d.SetOf(region.Labels)] = 2*region.Room >= hitShare*figure.LongerSide(bounds)
	}
	r.extra = len(r.hittable)
	for _, wish := range goal.Wishes {
		hittable, drawn := r.hittable[wish.Set]
		if !drawn {
			r.missing += wish.Worth
			continue
		}
		r.extra--
		if !hittable {
			r.cramped += wish.Worth
		}
	}
	return r, nil
}

// lost is the worth of the wishes that cannot be hit.
func (r readability) lost() float64 { return r.missing + r.cramped }

// offers reports whether a zone can be hit. The outer zone always can.
func (r readability) offers(zone describe.Set) bool { return zone.Empty() || r.hittable[zone] }

// finalist is a drawing that the tracker has passed.
type finalist struct {
	readability
	state  anneal.State
	curves []diagram.Curve
}

// verifier checks the annealer's drawings with the zone tracker, whose verdict is final.
type verifier struct {
	description describe.Description
	goal        *anneal.Goal
	needed      describe.Set
	draw        func(anneal.State) []diagram.Curve
}

// choose returns the best of the first few states that pass, or nil if none does.
func (j verifier) choose(states []anneal.State) *finalist {
	// Later states cost more, and the annealer's estimates are seldom so wrong.
	const shortlist = 3
	var best *finalist
	least, passed := math.Inf(1), 0
	for _, state := range states {
		if passed == shortlist || state.Cost >= least {
			continue
		}
		curves := j.draw(state)
		r, err := judgeReadability(j.description, j.goal, curves)
		if err != nil || !r.offers(j.needed) {
			continue
		}
		passed++
		if cost := state.Cost + r.cramped; cost < least {
			best, least = &finalist{r, state, curves}, cost
		}
	}
	return best
}
