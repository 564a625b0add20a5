package spots

import (
	"fmt"
	"maps"
	"strconv"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store/internal/drawing"
)

func TestTheStoredForm(t *testing.T) {
	at := diagram.Point{X: 1, Y: -2}
	stored := Append(nil, 7, at)
	if got := fmt.Sprintf("%x", stored); got != "0700000000000000"+"000000000000f03f"+"00000000000000c0" {
		t.Errorf("stored as %s", got)
	}
	if got := Decode(Append(stored, 8, at)); !maps.Equal(got, Map{7: at, 8: at}) {
		t.Errorf("decoded as %v", got)
	}
}

func TestEarlierShapesGetTheirSpotsBack(t *testing.T) {
	m := NewMemory(1)
	shapes := func(n int) drawing.Shapes { return drawing.Shapes{{Label: strconv.Itoa(n)}} }
	for n := range rememberedDrawings + 1 {
		m.Remember(1, shapes(n), Map{1: {X: float64(n)}})
	}
	m.Set(1, Map{1: {X: -1}})
	// The latest shapes keep what was set, and the first are forgotten.
	for _, step := range [][2]int{{rememberedDrawings, -1}, {0, -1}, {1, 1}} {
		m.Recall(1, shapes(step[0]))
		if got := m.Current(1)[1].X; got != float64(step[1]) {
			t.Errorf("with the shapes %d the dot is at %v, want %d", step[0], got, step[1])
		}
	}
}
