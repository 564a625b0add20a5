package store

import "testing"

func TestAPanicWhileRenewingALeaseEndsTheRun(t *testing.T) {
	withoutLibrary := &SyncSession{}
	if err := withoutLibrary.renewEvery(t.Context(), 0); err == nil {
		t.Error("the run would go on without its lease")
	}
}
