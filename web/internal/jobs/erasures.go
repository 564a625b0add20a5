package jobs

import (
	"context"
	"log/slog"
	"time"

	"github.com/eulermark/eulermark/diagram/panics"
	"github.com/eulermark/eulermark/store"
)

const erasureInterval = time.Minute

// FinishErasures erases expired trash and the remains of interrupted deletions, every minute until ctx ends.
func FinishErasures(ctx context.Context, st *store.Store, log *slog.Logger) {
	ticks := time.NewTicker(erasureInterval)
	defer ticks.Stop()
	for {
		finishErasuresOnce(ctx, st, log)
		select {
		case <-ctx.Done():
			return
		case <-ticks.C:
		}
	}
}

func finishErasuresOnce(ctx context.Context, st *store.Store, log *slog.Logger) {
	defer panics.Log(log, "erasing")
	if err := st.FinishErasures(ctx); err != nil && ctx.Err() == nil {
		log.Error("erasing failed", "error", err)
	}
}
