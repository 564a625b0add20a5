package packing

import (
	"cmp"
	"math"
	"slices"
)

const (
	aspect = 1.45 // the width of a map against its height
	// Frames are tried from the tightest that discs of mixed sizes can fill, each this much larger in area.
	tightest, loosening = 0.84, 1.03
	// A fresh map gives each disc a slot of one of a few sizes, this factor apart. Discs can then swap slots, and grow a little.
	slotStep = 1.08
	// manyIslands is the number beyond which only one frame is tried and none swap, to keep packing quick.
	manyIslands = 150

	// What a spot costs, against a gap to related discs.
	overflowCost, offCentreCost = 20, 0.4

	rounding = 1e-6
)

// Place gives a place to each island that has none, near those that it is related to, and moves no other.
// The affinity of each two islands is 0 or more.
func (s Scale) Place(islands []Island, affinity [][]float64) {
	p := packer{gap: s.gap(), pull: pullsOf(affinity), islands: islands, discs: make([]Disc, len(islands))}
	var waiting []int
	for i, island := range islands {
		if p.discs[i] = island.Place; island.isPlaced() {
			p.placed = append(p.placed, i)
		} else {
			p.discs[i].Radius, waiting = s.radius(island.Count), append(waiting, i)
		}
	}
	slices.SortStableFunc(waiting, func(a, b int) int { return cmp.Compare(p.discs[b].Radius, p.discs[a].Radius) })
	if len(p.placed) > 0 {
		p.addAll(waiting)
	} else if len(waiting) > 0 {
		for i, disc := range p.discs {
			steps := math.Ceil(math.Log(disc.Radius/s.radius(0))/math.Log(slotStep) - rounding)
			p.discs[i].Radius = s.radius(0) * math.Pow(slotStep, steps)
		}
		p.packAll(waiting)
	}
	for _, i := range waiting {
		islands[i].Place = Disc{p.discs[i].X, p.discs[i].Y, s.radius(islands[i].Count)}
	}
}

// pullsOf measures each affinity against the strongest of its two islands, so that a loner has neighbours too,
// and squares it, so that many faint ties do not outweigh a close one.
func pullsOf(affinity [][]float64) [][]float64 {
	pulls, strongest := make([][]float64, len(affinity)), make([]float64, len(affinity))
	for i, row := range affinity {
		strongest[i] = slices.Max(row)
	}
	for i, row := range affinity {
		pulls[i] = make([]float64, len(row))
		for j, value := range row {
			if value > 0 && i != j {
				pulls[i][j] = value * value / (strongest[i] * strongest[j])
			}
		}
	}
	return pulls
}

type packer struct {
	islands []Island
	pull    [][]float64
	gap     float64
	frame   box
	discs   []Disc // of all islands
	placed  []int
}

// addAll puts islands into the holes of a map, or else at its edge.
func (p *packer) addAll(waiting []int) {
	for _, i := range waiting {
		p.frame = boxRound(p.placedDiscs()).withAspect()
		p.add(i)
	}
}

// packAll packs all islands, which come largest first, into the smallest frame that it can.
func (p *packer) packAll(order []int) {
	area := 0.0
	for _, disc := range p.discs {
		reach := disc.Radius + p.gap/2
		area += math.Pi * reach * reach / tightest
	}
	for ; ; area *= loosening {
		height := math.Sqrt(area / aspect)
		p.frame, p.placed = box{halfWidth: height * aspect / 2, halfHeight: height / 2}, nil
		if len(order) > manyIslands {
			for _, i := range order {
				p.add(i)
			}
			return
		}
		if !slices.ContainsFunc(order, func(i int) bool { return !p.add(i) }) {
			p.swapSlots()
			return
		}
	}
}

// swapSlots exchanges discs of one size for as long as that brings related ones nearer.
func (p *packer) swapSlots() {
	for improved := true; improved; {
		improved = false
		for i, a := range p.discs {
			for j, b := range p.discs[:i] {
				if a.Radius == b.Radius && !p.islands[i].AtEdge && !p.islands[j].AtEdge && p.swapGain(i, j) > rounding*p.gap {
					p.discs[i], p.discs[j], improved = b, a, true
					a = b
				}
			}
		}
	}
}

func (p *packer) swapGain(i, j int) (gain float64) {
	for k, other := range p.discs {
		if k != i && k != j {
			gain += (p.pull[i][k] - p.pull[j][k]) * (p.discs[i].gapTo(other) - p.discs[j].gapTo(other))
		}
	}
	return gain
}

func (p *packer) placedDiscs() []Disc {
	discs := make([]Disc, len(p.placed))
	for n, i := range p.placed {
		discs[n] = p.discs[i]
	}
	return discs
}

// add puts an island on the cheapest free spot, and reports whether that is inside the frame.
func (p *packer) add(i int) bool {
	least := math.Inf(1)
	for _, spot := range freeSpots(p.placedDiscs(), p.discs[i].Radius, p.gap, p.frame) {
		if cost := p.cost(i, spot); cost < least {
			p.discs[i], least = spot, cost
		}
	}
	p.placed = append(p.placed, i)
	return p.isInside(p.discs[i])
}

func (p *packer) isInside(d Disc) bool { return p.frame.overflow(d) < rounding*p.gap }

func (p *packer) cost(i int, spot Disc) float64 {
	cost := 0.0
	if !p.isInside(spot) { // dearer than any spot inside
		cost = overflowCost * (p.frame.halfWidth + p.frame.overflow(spot))
	}
	if p.islands[i].AtEdge {
		return cost + math.Hypot(spot.X-p.frame.x-p.frame.halfWidth, spot.Y-p.frame.y-p.frame.halfHeight)
	}
	gaps, pulls := 0.0, 0.0
	for _, j := range p.placed {
		if pull := p.pull[i][j]; pull > 0 {
			gaps, pulls = gaps+pull*spot.gapTo(p.discs[j]), pulls+pull
		}
	}
	return cost + gaps/max(pulls, 1) + offCentreCost*math.Hypot((spot.X-p.frame.x)/aspect, spot.Y-p.frame.y)
}
