// Package spots remembers where a diagram's dots were, so that they do not jump when it is shown again.
// A spot is only a hint: package place checks it against its zone each time it is used.
package spots

import (
	"encoding/binary"
	"math"

	"github.com/eulermark/eulermark/diagram"
)

// Map gives the spot of each dot, by the id of its bookmark.
type Map map[int64]diagram.Point

// EncodedBytes is the size of a stored spot: a bookmark's id and two float64, all little-endian.
const EncodedBytes = 24

// Append adds one spot to the stored form.
func Append(stored []byte, bookmarkID int64, at diagram.Point) []byte {
	for _, word := range [...]uint64{uint64(bookmarkID), math.Float64bits(at.X), math.Float64bits(at.Y)} {
		stored = binary.LittleEndian.AppendUint64(stored, word)
	}
	return stored
}

// Decode reads what [Append] has written.
func Decode(stored []byte) Map {
	spots := make(Map, len(stored)/EncodedBytes)
	for word := binary.LittleEndian.Uint64; len(stored) >= EncodedBytes; stored = stored[EncodedBytes:] {
		at := diagram.Point{X: math.Float64frombits(word(stored[8:])), Y: math.Float64frombits(word(stored[16:]))}
		spots[int64(word(stored))] = at
	}
	return spots
}
