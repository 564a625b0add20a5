package problem

import (
	"context"
	"database/sql"
	"fmt"
	"testing"
	"time"

	"github.com/eulermark/eulermark/store"
)

func TestAFailureIsBlamedOnItsCause(t *testing.T) {
	late, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	stopped, cutOff := context.WithCancelCause(t.Context())
	cutOff(ErrCutOff)
	for _, c := range []struct {
		ctx    context.Context
		err    error
		status int
	}{
		{t.Context(), fmt.Errorf("save: %w", store.ErrDiskFull), 507},
		{t.Context(), fmt.Errorf("save: %w", store.ErrLocked), 503},
		{t.Context(), sql.ErrTxDone, 500},
		{late, sql.ErrTxDone, 503},
		{stopped, sql.ErrTxDone, 503},
		{stopped, &store.Error{Kind: store.NotFound}, 404},
	} {
		if p := During(c.ctx, c.err); p.Status != c.status {
			t.Errorf("%#v after %v gives %d %q, want %d", c.err, context.Cause(c.ctx), p.Status, p.Detail, c.status)
		}
	}
}
