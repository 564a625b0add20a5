package place

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// mostHalvings bounds the search in a hair-thin zone. A zone of one square pixel has a million spots by then.
const mostHalvings = 15

// Overflow has spots for the members that [Field.Scatter] left without a dot, for a view that zooms in. They lie on ever
// finer lattices, each of half the step of the one before, and the later members have the coarser ones.
// It is safe for concurrent use. A zone is seated when it is first asked for.
type Overflow struct {
	field *Field
	zones map[string]*overflowZone
	order []*overflowZone // that of the crowds
}

type overflowZone struct {
	zone    *zone
	members []int64
	shown   []Dot

	mutex    sync.Mutex
	isSeated bool
	seats    []seat // until it is seated, those of an earlier overflow
	seatedIn *zone  // the zone that seats were made for
}

// A seat is clear of curves by half its spacing, and by its spacing of every dot and of every seat with as much.
type seat struct {
	Dot
	spacing float64
}

// Revealed is a dot that zooming in brings into view.
type Revealed struct {
	Dot
	Zone    []string
	Spacing float64 // the widest at which it is clear of curves and other dots
}

// Overflow takes the crowds and the dots that they were given. Members keep their spots of an earlier overflow,
// which may be nil, while these are free.
func (f *Field) Overflow(crowds []Crowd, dots [][]Dot, earlier *Overflow) *Overflow {
	o := &Overflow{field: f, zones: map[string]*overflowZone{}}
	for i, crowd := range crowds {
		key := zoneKey(crowd.Zone)
		if f.zones[key] == nil || len(crowd.Zone) == 0 || len(dots[i]) == len(crowd.Members) {
			continue
		}
		z := &overflowZone{zone: f.zones[key], members: crowd.Members, shown: dots[i]}
		if earlier != nil && earlier.field.pixel == f.pixel && earlier.zones[key] != nil {
			before := earlier.zones[key]
			before.mutex.Lock()
			z.seats, z.seatedIn = before.seats, before.seatedIn
			before.mutex.Unlock()
		}
		o.zones[key], o.order = z, append(o.order, z)
	}
	return o
}

// Within returns the dots in a box that have room when dots keep the given spacing: at most limit, the roomiest first.
// It also returns how many more the box holds, which a smaller spacing or a smaller box reveals.
func (o *Overflow) Within(box diagram.Rect, spacing float64, limit int) (dots []Revealed, more int) {
	spacing *= 1 - 1e-6 // rounding must not hide a whole lattice
	for _, z := range o.order {
		if gap(z.zone.bounds, box) > 0 {
			continue
		}
		taken := 0
		for _, s := range z.seated(o.field) {
			switch {
			case !box.Contains(s.At):
			case s.spacing >= spacing && taken < limit:
				dots, taken = append(dots, Revealed{s.Dot, z.zone.Labels, s.spacing}), taken+1
			default:
				more++
			}
		}
	}
	slices.SortStableFunc(dots, func(a, b Revealed) int { return cmp.Compare(b.Spacing, a.Spacing) })
	kept := min(len(dots), limit)
	return dots[:kept], more + len(dots) - kept
}

// seated returns the zone's seats, the roomiest first.
func (z *overflowZone) seated(f *Field) []seat {
	z.mutex.Lock()
	defer z.mutex.Unlock()
	if !z.isSeated {
		s := newOverflowSeating(f, z)
		s.keep(z.seats, z.seatedIn == z.zone)
		s.fill()
		slices.SortStableFunc(s.seats, func(a, b seat) int { return cmp.Compare(b.spacing, a.spacing) })
		z.seats, z.seatedIn, z.isSeated = s.seats, z.zone, true
	}
	return z.seats
}

// overflowSeating places the members of one zone that have no dot.
type overflowSeating struct {
	*Field
	zone     *zone
	members  []int64
	edges    *outlines      // the zone's own, which are finer than the field's
	covers   []diagram.Rect // the count and the labels
	dots     grid[diagram.Point]
	standing map[int64]bool
	taken    map[diagram.Point]bool // exact, since halving a step loses no digit
	seats    []seat
}

func newOverflowSeating(f *Field, z *overflowZone) *overflowSeating {
	s := &overflowSeating{
		Field: f, zone: z.zone, members: z.members, dots: newGrid[diagram.Point](f.Spacing()),
		covers:   []diagram.Rect{f.countBox(z.zone, len(z.members))},
		standing: make(map[int64]bool, len(z.members)), taken: make(map[diagram.Point]bool, len(z.members)),
		seats: make([]seat, 0, len(z.members)),
	}
	rings := make([]diagram.Curve, len(z.zone.Outline))
	for i, ring := range z.zone.Outline {
		rings[i].Points = ring
	}
	s.edges = newOutlines(rings, flatness*f.pixel, f.Spacing()/2)
	for _, label := range f.labelBoxes {
		if gap(label, z.zone.bounds) == 0 {
			s.covers = append(s.covers, grown(label, dotRadius*f.Spacing()))
		}
	}
	for _, member := range z.members {
		s.standing[member] = true
	}
	for _, dot := range z.shown {
		delete(s.standing, dot.Member)
		s.dots.add(dot.At, dot.At)
	}
	return s
}

// keep leaves members where they were. One that a dot or a curve has come near stays too, and shows later.
func (s *overflowSeating) keep(earlier []seat, isSameZone bool) {
	if len(earlier) == 0 {
		return
	}
	finest := earlier[len(earlier)-1].spacing
	least := max(finest/2, min(finest, math.Sqrt(s.zone.Area/float64(len(s.members)))/4))
	for _, old := range earlier {
		if !s.standing[old.Member] || !isSameZone && s.zoneAt(old.At) != s.zone {
			continue
		}
		for ; old.spacing >= least; old.spacing /= 2 {
			if s.fits(old.At, old.spacing) {
				s.take(old)
				break
			}
		}
	}
}

// fill seats the rest, the latest first.
func (s *overflowSeating) fill() {
	next := len(s.members) - 1
	for halvings := 0; halvings <= mostHalvings && len(s.standing) > 0; halvings++ {
		spacing := math.Ldexp(s.Spacing(), -halvings)
		points := slices.Collect(s.zone.latticePoints(spacing))
		// Shuffled, so that a lattice that is not needed whole is evenly filled.
		random := rand.New(rand.NewPCG(1, uint64(halvings))) //nolint:gosec // it must be the same each time
		for i := 0; i < len(points) && len(s.standing) > 0; i++ {
			j := i + random.IntN(len(points)-i)
			points[i], points[j] = points[j], points[i]
			if at := points[i]; !s.taken[at] && s.fits(at, spacing) {
				for !s.standing[s.members[next]] {
					next--
				}
				s.take(seat{Dot{s.members[next], at}, spacing})
			}
		}
	}
}

func (s *overflowSeating) take(chosen seat) {
	s.seats, s.taken[chosen.At] = append(s.seats, chosen), true
	delete(s.standing, chosen.Member)
}

// fits tells whether a point inside the zone's outline is free when dots keep the given spacing.
func (s *overflowSeating) fits(at diagram.Point, spacing float64) bool {
	apart := newGap * spacing
	for dot := range s.dots.near(figure.BoxAround(at, 2*apart, 2*apart)) {
		if squaredDistance(at, dot) < apart*apart {
			return false
		}
	}
	shrunk := spacing / s.Spacing() // text keeps its size on the screen, so it covers less of a diagram that is enlarged
	for _, cover := range s.covers {
		if figure.BoxAround(cover.Center(), cover.Width()*shrunk, cover.Height()*shrunk).Contains(at) {
			return false
		}
	}
	clearance, doubt := slotClearance*spacing, flatness*s.pixel
	depth := s.edges.distanceUpTo(at, max(clearance, doubt))
	return depth >= clearance && (depth >= doubt || s.zoneAt(at) == s.zone) // the outline only approaches the curves
}
