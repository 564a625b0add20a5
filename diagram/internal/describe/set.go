package describe

import (
	"cmp"
	"iter"
	"math/bits"
)

// MaxLabels is how many labels a Set can hold.
const MaxLabels = 128

// Set is a set of labels, by their indices. The zero value is the outer zone.
// Sets are comparable, and may be map keys.
type Set struct{ low, high uint64 }

// SetOf returns the set of the given labels.
func SetOf(labels ...int) Set {
	var s Set
	for _, label := range labels {
		s = s.With(label)
	}
	return s
}

func single(label int) Set {
	if uint(label) >= MaxLabels { //nolint:gosec // A negative label is meant to wrap.
		return Set{}
	}
	return singles[label]
}

// singles is a table because searches spend much of their time here, and shifts across two words are slow.
var singles = func() (table [MaxLabels]Set) {
	for i := range MaxLabels / 2 {
		table[i].low, table[MaxLabels/2+i].high = 1<<i, 1<<i
	}
	return table
}()

// Has reports whether the label is in s.
func (s Set) Has(label int) bool { return s.Meets(single(label)) }

// With returns s and the label.
func (s Set) With(label int) Set { return s.Union(single(label)) }

// Without returns s less the label.
func (s Set) Without(label int) Set { return s.Minus(single(label)) }

// Toggle returns the zone on the other side of the label's curve.
func (s Set) Toggle(label int) Set { return s.Xor(single(label)) }

// Union returns the labels in either set.
func (s Set) Union(t Set) Set { return Set{s.low | t.low, s.high | t.high} }

// Intersect returns the labels in both sets.
func (s Set) Intersect(t Set) Set { return Set{s.low & t.low, s.high & t.high} }

// Minus returns the labels of s that are not in t.
func (s Set) Minus(t Set) Set { return Set{s.low &^ t.low, s.high &^ t.high} }

// Xor returns the labels in exactly one of the sets.
func (s Set) Xor(t Set) Set { return Set{s.low ^ t.low, s.high ^ t.high} }

// Meets reports whether the sets share a label.
func (s Set) Meets(t Set) bool { return s.low&t.low|s.high&t.high != 0 }

// Within reports whether every label of s is in t.
func (s Set) Within(t Set) bool { return s.Minus(t).Empty() }

// Empty reports whether s is the outer zone.
func (s Set) Empty() bool { return s.low|s.high == 0 }

// Len returns the number of labels in s.
func (s Set) Len() int { return bits.OnesCount64(s.low) + bits.OnesCount64(s.high) }

// First returns the lowest label in s, or MaxLabels if there is none.
func (s Set) First() int {
	if s.low != 0 {
		return bits.TrailingZeros64(s.low)
	}
	return 64 + bits.TrailingZeros64(s.high)
}

// All yields the labels in rising order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; !rest.Empty(); {
			label := rest.First()
			if !yield(label) {
				return
			}
			rest = rest.Without(label)
		}
	}
}

// Compare orders sets as the binary numbers that they are.
func (s Set) Compare(t Set) int {
	return cmp.Or(cmp.Compare(s.high, t.high), cmp.Compare(s.low, t.low))
}

// Hash mixes the set into a word whose high bits are fit to index a table.
func (s Set) Hash() uint64 { return s.low*0x9E3779B97F4A7C15 + s.high*0xC2B2AE3D27D4EB4F }
