package anneal

import (
	"math"

	"github.com/eulermark/eulermark/diagram/internal/describe"
)

const (
	// maxAspect keeps ellipses from becoming needles.
	maxAspect = 5.0
	// minRadius, in pixels, keeps a curve large enough to see and grab.
	minRadius = 11.0
	// Steps are spread evenly over the octaves from minStep pixels up.
	minStep     = 1.0
	stepOctaves = 7
)

// moves lists the kinds of move, each as often as it is to be tried.
var moves = func() (list []func(*search, int)) {
	for _, kind := range []struct {
		times int
		move  func(*search, int)
	}{
		{10, (*search).pull},
		{4, (*search).shift},
		{2, (*search).resize},
		{2, (*search).turn},
		{2, (*search).carry},
		{1, (*search).restore},
		{1, (*search).swap},
		{3, (*search).reach},
		{2, (*search).reinsert},
	} {
		for range kind.times {
			list = append(list, kind.move)
		}
	}
	return list
}()

// propose fills s.changes with a random move, and reports whether it is allowed.
func (s *search) propose(curve int) bool {
	s.changes = s.changes[:0]
	moves[s.random.IntN(len(moves))](s, curve)
	for i := range s.changes {
		next, now := &s.changes[i].shape, &s.arrangement.tracks[s.changes[i].curve].shape
		if c := s.changes[i].curve; c < len(s.goal.Anchors.shapes) && *next == s.goal.Anchors.shapes[c] {
			continue
		}
		// A curve that is already beyond a limit may stay so, but not get worse.
		fits := (next.ry*s.scale >= minRadius || next.ry >= now.ry) && next.rx <= next.ry*max(maxAspect, now.rx/now.ry)
		if !fits || next.form != now.form || s.changes[i].curve < s.frozen {
			return false
		}
	}
	return len(s.changes) > 0
}

func (s *search) put(curve int, next shape) { s.changes = append(s.changes, change{curve, next}) }

// step returns a random length, of either sign.
func (s *search) step() float64 {
	return s.random.NormFloat64() * minStep * float64(int(1)<<s.random.IntN(stepOctaves)) / s.scale
}

// heading returns a random unit vector.
func (s *search) heading() vec {
	return unit(vec{X: s.random.NormFloat64(), Y: s.random.NormFloat64()})
}

func (s *search) chance(p float64) bool { return s.random.Float64() < p }

// pull drags one point of a curve and holds the opposite one, which leaves most of its zones alone.
func (s *search) pull(curve int) {
	s.drag(curve, s.heading(), s.heading().Scale(s.step()))
}

// drag moves the point at u of the unit circle. A circle mostly stays one.
func (s *search) drag(curve int, u, by vec) {
	const staysRound = 0.6
	e := s.arrangement.tracks[curve].shape
	center, radius := e.center.Add(by.Scale(0.5)), e.radius(u).Add(by.Scale(0.5))
	if e.form != nil || e.round() && s.chance(staysRound) {
		e.center, e.rx, e.ry = center, radius.Len(), radius.Len()
		s.put(curve, e)
		return
	}
	s.put(curve, spanned(center, radius, e.radius(u.Left())))
}

func (s *search) shift(curve int) {
	e := s.arrangement.tracks[curve].shape
	e.center = e.center.Add(s.heading().Scale(s.step()))
	s.put(curve, e)
}

// resize widens a curve, and lengthens it by as much or shortens it.
func (s *search) resize(curve int) {
	e, by := s.arrangement.tracks[curve].shape, s.step()/2
	if e.round() || s.chance(0.5) {
		e.rx, e.ry = e.rx+by, e.ry+by
	} else {
		e = ellipse(e.center, e.rx-by, e.ry+by, e.axis)
	}
	s.put(curve, e)
}

// turn swings an ellipse about a point on its long axis.
func (s *search) turn(curve int) {
	e := s.arrangement.tracks[curve].shape
	if e.round() {
		s.pull(curve)
		return
	}
	arm := e.rx * (2*s.random.Float64() - 1)
	axis := unit(e.axis.Add(e.axis.Left().Scale(s.step() / e.rx)))
	e.center, e.axis = e.center.Add(e.axis.Sub(axis).Scale(arm)), axis
	s.put(curve, e)
}

// carry shifts and scales a curve together with those inside it, or a whole component likewise.
func (s *search) carry(curve int) {
	// Larger groups cost more than they gain, except where nothing crosses.
	const maxCrossings = 16
	group := describe.SetOf(curve)
	if s.chance(0.5) {
		group = s.arrangement.component(curve)
	}
	lead := s.arrangement.tracks[curve].shape
	to, factor := lead.center.Add(s.heading().Scale(s.step())), 1.0
	if s.chance(0.5) {
		factor = math.Exp(s.step() / (2 * lead.rx))
	}
	crossings := 0
	for i := range s.arrangement.tracks {
		if t := &s.arrangement.tracks[i]; group.Has(i) || t.within.Minus(t.crosses).Meets(group) {
			e := t.shape
			e.center, e.rx, e.ry = to.Add(e.center.Sub(lead.center).Scale(factor)), e.rx*factor, e.ry*factor
			s.put(i, e)
			crossings += len(t.stations)
		}
	}
	if crossings > maxCrossings {
		s.changes = s.changes[:0]
	}
}

// restore returns a curve to its anchor, or else makes it a circle.
func (s *search) restore(curve int) {
	e := s.arrangement.tracks[curve].shape
	if anchors := s.goal.Anchors.shapes; curve < len(anchors) {
		if e != anchors[curve] {
			s.put(curve, anchors[curve])
		}
	} else if !e.round() {
		radius := e.ry + (e.rx-e.ry)*s.random.Float64()
		s.put(curve, circle(e.center.Add(e.axis.Scale((e.rx-radius)*float64(s.random.IntN(3)-1))), radius))
	}
}

// swap exchanges the shapes of two curves.
func (s *search) swap(curve int) {
	if other := s.random.IntN(len(s.arrangement.tracks)); other != curve {
		s.put(curve, s.arrangement.tracks[other].shape)
		s.put(other, s.arrangement.tracks[curve].shape)
	}
}
