package eulersmooth

const (
	// The finish evens out curvature for coarseRounds, and for fineRounds after each halving of the edges.
	coarseRounds, fineRounds = 30, 10
	// finishWeight is just below where evening the curvature starts to oscillate.
	finishWeight = 0.4
	// finishMove is the longest step of the finish, as a share of the longest edge.
	finishMove = 0.1
	// The finish halves edges until they are under fineShare of the drawing's size, but at most maxHalvings times.
	fineShare, maxHalvings = 1.0 / 55, 4
)

// finish turns the coarse polygons that the forces leave into smooth curves.
func (s *system) finish() {
	length := expandAbove
	s.fair(coarseRounds, length)
	for halvings := 0; halvings < maxHalvings && (halvings == 0 || length > fineShare*s.box.Size()); halvings++ {
		length /= 2
		s.expand(length)
		s.fair(fineRounds, length)
	}
}

func (s *system) fair(rounds int, length float64) {
	for ; rounds > 0 && s.err() == nil; rounds-- {
		s.refresh()
		s.findContacts(finishMove * length)
		s.evenCurvature()
		s.advance(finishMove * length)
	}
}

// evenCurvature moves each node across its curve, part of the way to
// where it would bend as its neighbours do. Unlike smoothCurves it leaves a
// circle alone, and it takes the kinks out of curves at their junctions.
func (s *system) evenCurvature() {
	for _, ring := range s.rings {
		s.bends = zeroed(s.bends, len(ring))
		for i, id := range ring {
			before, after := around(ring, i)
			s.bends[i] = bendAt(s.at[before], s.at[id], s.at[after])
		}
		for i, id := range ring {
			before, after := around(s.bends, i)
			b := s.bends[i]
			excess := b.curvature - (before.curvature+after.curvature)/2
			shift := max(-b.leeway, min(b.leeway, excess*b.sag))
			s.push(id, b.inward.Scale(finishWeight*shift/s.visits[id]))
		}
	}
}

// bend is how a curve turns at a node.
type bend struct {
	curvature float64 // positive to the left
	inward    vec     // the unit normal on the left
	sag       float64 // how far the node stands off its chord, for each unit of curvature
	leeway    float64 // the shift up to which that holds
}

func bendAt(before, p, after vec) bend {
	in, out, chord := p.Sub(before), after.Sub(p), after.Sub(before)
	a, b, c := in.Len(), out.Len(), chord.Len()
	if a*b*c == 0 {
		return bend{}
	}
	return bend{2 * in.Cross(out) / (a * b * c), chord.Left().Scale(1 / c), a * b / 2, min(a, b) / 2}
}
