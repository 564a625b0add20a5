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
	return append(make(slotSet, 0, usualSetBytes), k...).set(slot, member).key()
}

func (k zoneKey) slots() []int {
	slots := make([]int, 0, 16)
	for i := range len(k) {
		for rest := k[i]; rest != 0; rest &= rest - 1 {
			slots = append(slots, 8*i+bits.TrailingZeros8(rest))
		}
	}
	return slots
}

// slotSet is a zoneKey being edited.
type slotSet []byte

// usualSetBytes lets sets of up to 1024 slots stay on the stack.
const usualSetBytes = 128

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

// keyWith is key().with(slot, member) without the string between.
func (s slotSet) keyWith(slot int, member bool) zoneKey {
	return append(make(slotSet, 0, usualSetBytes), s...).set(slot, member).key()
}

func (s slotSet) key() zoneKey { return zoneKey(bytes.TrimRight(s, "\x00")) }
