package packing

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// families is how many groups of related islands an archipelago has.
const families = 6

// archipelago returns islands of very mixed sizes. Every sixth is related to each other.
func archipelago(size int, seed uint64) (islands []Island, affinity [][]float64) {
	random := rand.New(rand.NewPCG(seed, 1))
	for i := range size {
		islands = append(islands, Island{Count: 1 + 3000/(1+random.IntN(60)), AtEdge: i == 7})
		affinity = append(affinity, make([]float64, size))
		for j := range size {
			if i != j && i%families == j%families {
				affinity[i][j] = 1
			}
		}
	}
	return islands, affinity
}

func packed(size int, seed uint64) ([]Island, [][]float64, Scale) {
	islands, affinity := archipelago(size, seed)
	scale := ScaleFor(islands)
	scale.Place(islands, affinity)
	return islands, affinity, scale
}

func checkApart(t *testing.T, islands []Island) {
	t.Helper()
	for i, a := range islands {
		if !a.isPlaced() || slices.ContainsFunc(islands[:i], func(b Island) bool { return !(a.Place.gapTo(b.Place) > 0) }) {
			t.Fatalf("island %d of %d has no place of its own: %v", i, len(islands), a.Place)
		}
	}
}

func TestAFreshMapIsCompactAndLandscape(t *testing.T) {
	for _, size := range []int{0, 1, 2, 3, 5, 12, 30, 62, manyIslands + 10} {
		for seed := range uint64(3) {
			islands, _, scale := packed(size, seed)
			checkApart(t, islands)
			if !scale.Resize(islands) {
				t.Errorf("%d islands do not fit their own places", size)
			}
			if size < 12 {
				continue
			}
			var discs []Disc
			for _, island := range islands {
				discs = append(discs, island.Place)
			}
			frame := boxRound(discs)
			if shape := frame.halfWidth / frame.halfHeight; Density(islands) < 0.55 || shape < 1.15 || shape > 1.8 {
				t.Errorf("%d islands fill %.2f of a box of shape %.2f", size, Density(islands), shape)
			}
		}
	}
}

func TestRelatedIslandsAreNearer(t *testing.T) {
	islands, affinity, _ := packed(60, 1)
	var gaps, pairs [2]float64
	for i, a := range islands {
		for j, b := range islands[:i] {
			related := int(affinity[i][j])
			gaps[related] += a.Place.gapTo(b.Place)
			pairs[related]++
		}
	}
	if others, related := gaps[0]/pairs[0], gaps[1]/pairs[1]; related > 0.6*others {
		t.Errorf("related islands are %.0f apart, and others %.0f", related, others)
	}
}

func TestOnlyAnIslandThatOutgrowsItsRoomMoves(t *testing.T) {
	islands, affinity, scale := packed(40, 2)
	before := slices.Clone(islands)
	for i := range islands {
		islands[i].Count += 3
	}
	islands[1].Count *= 30
	islands[2].Count = 0
	islands[3].Place = islands[0].Place
	if scale.Resize(islands) {
		t.Fatal("all islands have a place")
	}
	scale.Place(islands, affinity)
	checkApart(t, islands)
	for i, island := range islands {
		hasMoved := island.Place.X != before[i].Place.X || island.Place.Y != before[i].Place.Y
		if hasMoved && i != 1 && i != 3 || i > 3 && island.Place != before[i].Place || !scale.Fits(island) {
			t.Errorf("island %d went from %v to %v", i, before[i], island)
		}
	}
	settled := slices.Clone(islands)
	if !scale.Resize(islands) || !slices.Equal(islands, settled) {
		t.Error("a second look changes the map")
	}
}

func BenchmarkPlace(b *testing.B) {
	for b.Loop() {
		packed(62, 1)
	}
}
