package diagram

import (
	"bytes"
	"math/bits"
)

// zoneKey is a zone's descriptor: the set of curves that contain it, as one bit
// for each slot. It has no trailing zero bytes, so equal sets are equal strings.
type zoneKey string

const outerZone zoneKey = ""

func keyOf(slots ...int) zoneKey {
	var s slotSet
	for _, slot := range slots {
		s = s.set(slot, true)
	}
	return s.key()
}

func (k zoneKey) has(slot int) bool { return slot/8 < len(k) && k[slot/8]&(1<<(slot%8)) != 0 }

// with returns the set with slot put in or taken out.
func (k zoneKey) with(slot int, member bool) zoneKey {
	if k.has(slot) == member {
		return k
	}
	return slotSet(k).set(slot, member).key()
}

func (k zoneKey) slots() []int {
	var slots []int
	for i := range len(k) {
		for rest := k[i]; rest != 0; rest &= rest - 1 {
			slots = append(slots, 8*i+bits.TrailingZeros8(rest))
		}
	}
	return slots
}

// slotSet is a zoneKey being edited.
type slotSet []byte

func (s slotSet) set(slot int, member bool) slotSet {
	if missing := slot/8 + 1 - len(s); missing > 0 {
		s = append(s, make([]byte, missing)...)
	}
	if member {
		s[slot/8] |= 1 << (slot % 8)
	} else {
		s[slot/8] &^= 1 << (slot % 8)
	}
	return s
}

func (s slotSet) key() zoneKey { return zoneKey(bytes.TrimRight(s, "\x00")) }
