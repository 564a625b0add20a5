package diagram

import (
	"fmt"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// FaultKind names a rule of wellformedness that a drawing breaks.
type FaultKind string

// The kinds of fault.
const (
	// Touching curves meet, or nearly meet, without clearly crossing.
	Touching FaultKind = "touching"
	// Concurrent curves share a stretch of outline.
	Concurrent FaultKind = "concurrent"
	// TriplePoint is a place where more than two curves cross.
	TriplePoint FaultKind = "triple point"
	// DisconnectedZone is a zone in several pieces. It may be the outer zone.
	DisconnectedZone FaultKind = "disconnected zone"
	// SelfCrossing is a polyline that crosses, touches or retraces itself.
	SelfCrossing FaultKind = "self-crossing"
	// DuplicateLabel is a label that more than one curve carries.
	DuplicateLabel FaultKind = "duplicate label"
)

// Fault is one breach of wellformedness.
type Fault struct {
	Kind FaultKind `json:"kind"`
	// Curves holds the sorted labels of the curves at fault. For a disconnected
	// zone they are the curves around its smallest piece.
	Curves []string `json:"curves"`
	// X and Y are the place. For a disconnected zone it is inside that piece.
	X float64 `json:"x"`
	Y float64 `json:"y"`
	// Detail is a plain sentence for the person who drew the curves.
	Detail string `json:"detail"`
}

// FaultError is the refusal of a drawing or an edit that is not wellformed.
type FaultError struct {
	// Faults holds what was found, up to a hundred faults.
	Faults []Fault `json:"faults"`
}

// Error returns the first fault's detail, and says how many more there are.
func (e *FaultError) Error() string {
	switch len(e.Faults) {
	case 0:
		return "The diagram is not wellformed."
	case 1:
		return e.Faults[0].Detail
	case 2:
		return e.Faults[0].Detail + " There is 1 more fault."
	}
	return fmt.Sprintf("%s There are %d more faults.", e.Faults[0].Detail, len(e.Faults)-1)
}

// maxFaults bounds the work and the size of the answer for a hopeless drawing.
const maxFaults = 100

// faultList collects faults, leaving out repeats.
type faultList []Fault

func (l *faultList) full() bool { return len(*l) >= maxFaults }

// add records a fault whose detail is the list of its curves and then predicate.
func (l *faultList) add(kind FaultKind, at geom.Vec, predicate string, labels ...string) {
	labels = slices.Sorted(slices.Values(labels))
	l.put(Fault{Kind: kind, Curves: labels, X: at.X, Y: at.Y, Detail: listLabels(labels) + " " + predicate})
}

func (l *faultList) put(f Fault) {
	repeats := func(old Fault) bool { return old.Detail == f.Detail && slices.Equal(old.Curves, f.Curves) }
	if !l.full() && !slices.ContainsFunc(*l, repeats) {
		*l = append(*l, f)
	}
}

func (l *faultList) err() error {
	if len(*l) == 0 {
		return nil
	}
	return &FaultError{Faults: *l}
}

func quote(label string) string { return "“" + label + "”" }

// listLabels writes labels as prose: “a”, “b” and “c”.
func listLabels(labels []string) string {
	last := len(labels) - 1
	if last == 0 {
		return quote(labels[0])
	}
	return quote(strings.Join(labels[:last], "”, “")) + " and " + quote(labels[last])
}
