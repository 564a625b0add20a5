package web

import (
	"context"
	"time"

	"github.com/eulermark/eulermark/web/internal/jobs"
	"github.com/eulermark/eulermark/web/internal/problem"
)

// cutOffGrace lets requests that were cut off answer and roll back, so that the store can close cleanly.
const cutOffGrace = time.Second

// Shutdown stops listening, ends event streams and syncs, and waits for the requests and imports
// in progress. If ctx ends first, it cancels them, gives them a second to say so, and returns ctx's error.
func (s *Server) Shutdown(ctx context.Context) error {
	s.lifetime.BeginClosing()
	s.titles.Stop()
	s.syncs.Stop(ctx)
	err := s.app.ShutdownWithContext(ctx)
	if err == nil {
		err = jobs.WaitFor(ctx, &s.lifetime.Background)
	}
	if err == nil {
		err = s.links.Wait(ctx)
	}
	if err == nil {
		err = s.icons.Wait(ctx)
	}
	if err != nil {
		s.lifetime.CutOff(problem.ErrCutOff)
		time.Sleep(cutOffGrace)
	}
	return err
}
