package jsonl

import (
	"context"
	"io"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/tidy"
)

type tidyRequest struct {
	Curves []diagram.Curve      `json:"curves"`
	Items  []diagram.Item       `json:"items"`
	Smooth *tidy.SmoothSettings `json:"smooth"`
}

type tidied struct {
	Curves []diagram.Curve `json:"curves"`
	Items  []tidiedItem    `json:"items,omitempty"`
}

// tidiedItem leaves out tags that were not given, since null would put the item in the outer zone.
type tidiedItem struct {
	X    float64  `json:"x"`
	Y    float64  `json:"y"`
	Tags []string `json:"tags,omitzero"`
}

// A Tidier improves a drawing, as [tidy.Smooth] does. The other methods have no use for the settings.
type Tidier func(context.Context, diagram.Drawing, tidy.SmoothSettings, tidy.Options) (diagram.Drawing, error)

// Tidy reads drawings and writes each one tidied, with its items in order. The
// settings are the line's "smooth" object; without one, items move and curves
// are dependent and kept separate. Failed lines and cancelling are as in [Layout].
func Tidy(ctx context.Context, r io.Reader, w io.Writer, improve Tidier) error {
	return run(r, untilCancelled{ctx.Err, w}, func(request tidyRequest) (tidied, error) {
		if request.Curves == nil {
			return tidied{}, errNoCurves
		}
		settings := tidy.SmoothSettings{Move: true, Separate: true}
		if request.Smooth != nil {
			settings = *request.Smooth
		}
		d, err := improve(ctx, diagram.Drawing{Curves: request.Curves, Items: request.Items}, settings, tidy.Options{})
		result := tidied{Curves: d.Curves}
		for _, item := range d.Items {
			result.Items = append(result.Items, tidiedItem(item))
		}
		return result, err
	})
}
