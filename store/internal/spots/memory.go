package spots

import (
	"slices"

	"github.com/eulermark/eulermark/store/internal/cache"
	"github.com/eulermark/eulermark/store/internal/drawing"
)

// rememberedDrawings is how many changes of curves can be undone with every dot going back to its spot.
const rememberedDrawings = 6

// Memory holds the spots of the diagrams that this process has shown lately. Nobody may change a Map that it holds.
type Memory struct{ diagrams *cache.Cache[int64, history] }

type history struct {
	current Map
	shown   []shown // the latest is last
}

// shown is where the dots were when a diagram last had these shapes.
type shown struct {
	shapes drawing.Shapes
	spots  Map
}

func hasShapes(shapes drawing.Shapes) func(shown) bool {
	return func(s shown) bool { return slices.Equal(s.shapes, shapes) }
}

// NewMemory returns a memory for the given number of diagrams.
func NewMemory(diagrams int) *Memory { return &Memory{cache.New[int64, history](diagrams)} }

// Current returns a diagram's spots, or nil if they are not known.
func (m *Memory) Current(diagramID int64) Map { return m.diagrams.Get(diagramID).current }

// Set replaces a diagram's current spots. An empty Map has the dots placed afresh.
func (m *Memory) Set(diagramID int64, spots Map) {
	m.diagrams.With(diagramID, func(h *history) { h.current = spots })
}

// Remember sets the current spots, and notes that they were shown with these shapes.
func (m *Memory) Remember(diagramID int64, shapes drawing.Shapes, spots Map) {
	m.diagrams.With(diagramID, func(h *history) {
		h.current = spots
		h.shown = append(slices.DeleteFunc(h.shown, hasShapes(shapes)), shown{shapes, spots})
		h.shown = slices.Delete(h.shown, 0, max(len(h.shown)-rememberedDrawings, 0))
	})
}

// Recall brings back the spots of earlier shapes, when an undo or a redo has brought those back.
func (m *Memory) Recall(diagramID int64, shapes drawing.Shapes) {
	m.diagrams.With(diagramID, func(h *history) {
		if i := slices.IndexFunc(h.shown, hasShapes(shapes)); i >= 0 && i < len(h.shown)-1 {
			h.current = h.shown[i].spots
		}
	})
}
