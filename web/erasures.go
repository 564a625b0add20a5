package web

import (
	"context"
	"time"

	"github.com/eulermark/eulermark/diagram/panics"
)

const erasureInterval = time.Minute

// finishErasures keeps erasing what has outlived the trash, and what an interrupted deletion has left, until ctx ends.
func (s *Server) finishErasures(ctx context.Context) {
	ticks := time.NewTicker(erasureInterval)
	defer ticks.Stop()
	for {
		s.finishErasuresOnce(ctx)
		select {
		case <-ctx.Done():
			return
		case <-ticks.C:
		}
	}
}

func (s *Server) finishErasuresOnce(ctx context.Context) {
	defer panics.Log(s.log, "erasing")
	if err := s.store.FinishErasures(ctx); err != nil && ctx.Err() == nil {
		s.log.Error("erasing failed", "error", err)
	}
}
