package web

import (
	"context"
	"sync"
	"time"

	"github.com/gofiber/fiber/v2"
)

// partingTime lets requests that were cut off answer and roll back, so that the store can close cleanly.
const partingTime = time.Second

var errCutOff = fiber.NewError(fiber.StatusServiceUnavailable, "The server stopped before this was done. Try again when it is back.")

// Shutdown stops listening, ends event streams and syncs, and waits for the requests and imports
// in progress. If ctx ends first, it cancels them, gives them a second to say so, and returns ctx's error.
func (s *Server) Shutdown(ctx context.Context) error {
	s.beginClosing()
	s.fetches.stop()
	s.syncs.stop(ctx)
	err := s.app.ShutdownWithContext(ctx)
	if err == nil {
		err = waitFor(ctx, &s.background)
	}
	if err != nil {
		s.cutOff(errCutOff)
		time.Sleep(partingTime)
	}
	return err
}

// waitFor returns ctx's error if that ends before the workers do.
func waitFor(ctx context.Context, workers *sync.WaitGroup) error {
	ended := make(chan struct{})
	go func() {
		workers.Wait()
		close(ended)
	}()
	select {
	case <-ended:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
