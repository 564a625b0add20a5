package layout

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/eulermark/eulermark/diagram/panics"
)

func TestAPanicInAJobOrAReportIsTheRunsError(t *testing.T) {
	_, inJob := runJobs(t.Context(), 8, 1, nil, func(int, *rand.Rand) int { panic("out of order") })
	_, inReport := runJobs(t.Context(), 8, 1, func(float64) { panic("out of order") }, func(i int, _ *rand.Rand) int { return i })
	for _, err := range []error{inJob, inReport} {
		if _, isCaught := errors.AsType[*panics.Error](err); !isCaught {
			t.Errorf("got %v, want the panic", err)
		}
	}
}
