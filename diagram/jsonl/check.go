package jsonl

import (
	"errors"
	"io"

	"github.com/eulermark/eulermark/diagram"
)

type checkRequest struct {
	Curves []diagram.Curve `json:"curves"`
}

type verdict struct {
	Wellformed bool            `json:"wellformed"`
	Zones      [][]string      `json:"zones"`
	Faults     []diagram.Fault `json:"faults"`
}

// Check reads drawings and writes, for each, whether it is wellformed, with its
// zones if it is and its faults if it is not. A drawing that is not wellformed is
// a normal result; one with an invalid curve is a failed line, as in [Run].
func Check(r io.Reader, w io.Writer) error { return Run(r, w, check) }

func check(request checkRequest) (verdict, error) {
	if request.Curves == nil {
		return verdict{}, errors.New(`the line is not a drawing: it has no "curves"`)
	}
	d, err := diagram.New(request.Curves...)
	if refusal, ok := errors.AsType[*diagram.FaultError](err); ok {
		return verdict{Zones: [][]string{}, Faults: refusal.Faults}, nil
	}
	if err != nil {
		return verdict{}, err
	}
	return verdict{Wellformed: true, Zones: d.Zones(), Faults: []diagram.Fault{}}, nil
}
