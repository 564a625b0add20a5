package tidy_test

import (
	"context"
	"errors"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/panics"
	"github.com/eulermark/eulermark/diagram/tidy"
)

// brokenElsewhere is a context that panics in the goroutine that refits ellipses.
type brokenElsewhere struct{ context.Context }

func (c brokenElsewhere) Err() error {
	if strings.Contains(string(debug.Stack()), "asEllipses") {
		panic("out of order")
	}
	return c.Context.Err()
}

func TestAPanicWhileRefittingIsAnError(t *testing.T) {
	job := tidy.Job{Curves: []diagram.Curve{{Label: "a", Points: []diagram.Point{{}, {X: 200}, {X: 200, Y: 150}, {Y: 150}}}}}
	_, err := tidy.Improve(brokenElsewhere{t.Context()}, job, tidy.Options{})
	if _, isCaught := errors.AsType[*panics.Error](err); !isCaught {
		t.Errorf("got %v, want the panic", err)
	}
}
