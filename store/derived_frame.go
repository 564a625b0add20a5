package store

import (
	"fmt"
	"slices"

	"github.com/eulermark/eulermark/store/internal/drawing"
)

// frameLabel names the circle round a framed diagram. Being a curve, it makes the outer zone one like
// any other, with an outline, dots and a caption. No tag holds a comma, and no view shows this label.
const frameLabel = ","

func (k *sketch) frame() drawing.Shape {
	return drawing.Shape{Label: frameLabel, Encoded: fmt.Sprintf(`{"ellipse":{"rx":%[1]g,"ry":%[1]g}}`, k.Radius)}
}

// framed returns the labels of a zone as the diagram's geometry knows it.
func (s *loadedDiagram) framed(labels []string) []string {
	if s.isFramed() {
		labels = append(labels, frameLabel)
		slices.Sort(labels)
	}
	return labels
}

// unframed returns a copy, since the geometry shares its labels.
func unframed(labels []string) []string {
	return slices.DeleteFunc(slices.Clone(labels), func(label string) bool { return label == frameLabel })
}

func unframeDots(dots []Dot) {
	for i, dot := range dots {
		dots[i].Tags = unframed(dot.Tags)
	}
}

// unframe takes the frame out of a view, and returns the zone that lies between it and the curves, if there is one.
func (v *View) unframe() (outer *Zone) {
	unframeDots(v.Dots)
	for i, entry := range v.Tray {
		v.Tray[i].Tags = unframed(entry.Tags)
	}
	zones := v.Zones[:0]
	for _, zone := range v.Zones {
		if zone.Labels = unframed(zone.Labels); len(zone.Labels) == 0 {
			outer = &zone
		} else {
			zones = append(zones, zone)
		}
	}
	v.Zones = zones
	return outer
}
