package diagram

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// ErrInvalidCurve is wrapped by every error about a curve's own numbers or label.
var ErrInvalidCurve = errors.New("invalid curve")

const (
	// maxCoordinate and minExtent keep fourth powers of lengths, and of their
	// ratios, far from overflow and underflow.
	maxCoordinate = 1e12
	minExtent     = 1e-9
	// maxRemoteness is the greatest distance from the origin, in multiples of a
	// curve's extent. Beyond it, rounding would outgrow the tracker's tolerance.
	maxRemoteness = 1e9
	// maxAspect keeps an ellipse a hundred times wider than that tolerance.
	maxAspect = 1e4
)

// Validate returns an error that wraps [ErrInvalidCurve] and names the cause if
// c has no label or is not a usable shape. Whether a polyline crosses itself is
// for a [Diagram] to say, which reports it as a [Fault].
func (c Curve) Validate() error {
	if strings.TrimSpace(c.Label) == "" {
		return fmt.Errorf("%w: the label is empty", ErrInvalidCurve)
	}
	var cause error
	switch {
	case c.Ellipse != nil && len(c.Points) > 0:
		cause = errors.New("it has both an ellipse and points")
	case c.Ellipse != nil:
		cause = validateEllipse(c.Ellipse)
	case len(c.Points) > 0:
		cause = validatePoints(c.Points)
	default:
		cause = errors.New("it has neither an ellipse nor points")
	}
	if cause != nil {
		return fmt.Errorf("%w %s: %w", ErrInvalidCurve, quote(c.Label), cause)
	}
	return nil
}

func validateEllipse(e *Ellipse) error {
	names := [...]string{"cx", "cy", "rx", "ry", "angle"}
	for i, value := range [...]float64{e.CX, e.CY, e.RX, e.RY, e.Angle} {
		if !finite(value) {
			return fmt.Errorf("%s is %v, not a finite number", names[i], value)
		}
	}
	minor, major := min(e.RX, e.RY), max(e.RX, e.RY)
	if minor <= 0 {
		return fmt.Errorf("both axes must be greater than zero, but rx is %g and ry is %g", e.RX, e.RY)
	}
	if err := validateScale(minor, max(math.Abs(e.CX), math.Abs(e.CY), major)); err != nil {
		return err
	}
	if major > maxAspect*minor {
		return fmt.Errorf("it is too thin: one axis is more than %g times the other", maxAspect)
	}
	return nil
}

func validatePoints(points []Point) error {
	if len(points) > geom.MaxPoints {
		return fmt.Errorf("it has %d points, and the limit is %d", len(points), geom.MaxPoints)
	}
	for i, p := range points {
		if !finite(p.X) || !finite(p.Y) {
			return fmt.Errorf("point %d is (%v, %v), not two finite numbers", i+1, p.X, p.Y)
		}
	}
	if !hasThreeDistinct(points) {
		return errors.New("it needs at least 3 different points")
	}
	box := geom.BoxOf(points)
	return validateScale(box.Size(), box.Reach())
}

func validateScale(extent, reach float64) error {
	switch {
	case reach > maxCoordinate:
		return fmt.Errorf("it is too large or too far out: coordinates must stay within ±%g", maxCoordinate)
	case extent < minExtent:
		return fmt.Errorf("it is too small: it must measure at least %g", minExtent)
	case reach > maxRemoteness*extent:
		return errors.New("it is too small or too thin for its distance from the origin")
	}
	return nil
}

func hasThreeDistinct(points []Point) bool {
	first, second := points[0], points[0]
	for _, p := range points {
		if second == first {
			second = p
		} else if p != first && p != second {
			return true
		}
	}
	return false
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
