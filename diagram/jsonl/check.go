package jsonl

import (
	"errors"
	"io"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/metrics"
)

var errNoCurves = errors.New(`the line is not a drawing: it has no "curves"`)

type checkRequest struct {
	Curves []diagram.Curve `json:"curves"`
}

type verdict struct {
	Wellformed bool            `json:"wellformed"`
	Zones      [][]string      `json:"zones"`
	Faults     []diagram.Fault `json:"faults"`
	Quotient   float64         `json:"quotient"`
	// Metrics is left out if there are too many curves to measure.
	Metrics *metrics.Metrics `json:"metrics,omitempty"`
}

// Check reads drawings and writes, for each, whether it is wellformed, with its
// zones if it is and its faults if it is not, and how well it is laid out. A
// drawing that is not wellformed is a normal result; one with an invalid curve is
// a failed line.
func Check(r io.Reader, w io.Writer) error { return run(r, w, check) }

func check(request checkRequest) (verdict, error) {
	if request.Curves == nil {
		return verdict{}, errNoCurves
	}
	v := verdict{Zones: [][]string{}, Faults: []diagram.Fault{}}
	d, err := diagram.New(request.Curves...)
	switch refusal, illFormed := errors.AsType[*diagram.FaultError](err); {
	case illFormed:
		v.Faults = refusal.Faults
	case err != nil:
		return verdict{}, err
	default:
		v.Wellformed, v.Zones = true, d.Zones()
	}
	v.Quotient = metrics.Quotient(request.Curves)
	if measured, err := metrics.Measure(request.Curves); err == nil {
		v.Metrics = &measured
	}
	return v, nil
}
