package tidy

import (
	"context"
	"errors"
	"fmt"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/eulersmooth"
)

// SmoothSettings are the parameters of [Smooth]. The zero value works, and keeps items where they are.
type SmoothSettings struct {
	// Distance is the ideal distance between items, and from an item to a curve.
	// At 0 it is chosen so that the items would about fill the curves.
	Distance float64 `json:"distance"`
	// Iterations is at most 10,000. At 0 it is chosen from the drawing's size.
	Iterations int `json:"iterations"`
	// Move lets the items move within their zones.
	Move bool `json:"move"`
	// Independent lets curves pass over one another, which makes them rounder
	// but may make and remove zones that hold no item.
	Independent bool `json:"independent"`
	// Separate keeps a visible gap between curves that would run side by side.
	Separate bool `json:"separate"`
}

// Smooth rounds the curves by EulerSmooth, the method of Simonetto, Archambault
// and Scheidegger: they tighten like rubber bands, and the items hold them open.
// Every curve comes back as a polyline. Empty zones are held open by dummy
// items, which are not returned.
//
// Unless the curves are independent, no zone is made or lost, shared stretches
// and crossings stay shared, and a wellformed drawing stays wellformed.
//
// The error is ctx's, or wraps [diagram.ErrInvalidCurve] or [ErrInvalidSettings].
func Smooth(ctx context.Context, d diagram.Drawing, settings SmoothSettings, options Options) (diagram.Drawing, error) {
	return smooth(ctx, d, eulersmooth.Settings{
		Distance: settings.Distance, Iterations: settings.Iterations,
		Move: settings.Move, Independent: settings.Independent, Separate: settings.Separate,
	}, options)
}

func smooth(ctx context.Context, d diagram.Drawing, settings eulersmooth.Settings, options Options) (diagram.Drawing, error) {
	smoothed, err := eulersmooth.Run(ctx, d, settings, options.Progress)
	if err == nil || errors.Is(err, ctx.Err()) || errors.Is(err, diagram.ErrInvalidCurve) {
		return smoothed, err
	}
	return diagram.Drawing{}, fmt.Errorf("%w: %w", ErrInvalidSettings, err)
}
