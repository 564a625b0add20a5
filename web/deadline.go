package web

import (
	"context"
	"time"

	"github.com/gofiber/fiber/v2"
)

const (
	readTimeout     = 30 * time.Second // for a whole request, or for one pause in an upload
	idleTimeout     = 2 * time.Minute
	requestTimeout  = 2 * time.Minute  // longer than a write waits for another process's lock
	transferTimeout = 30 * time.Minute // a whole library over a slow line
)

// cancelOnClose ends a request's context when fasthttp closes the request's
// locals, which is after a streamed reply has been written.
type cancelOnClose context.CancelFunc

func (cancel cancelOnClose) Close() error {
	cancel()
	return nil
}

// setDeadline bounds the work for a request, since Fiber does not notice a client that has left.
func (s *Server) setDeadline(c *fiber.Ctx) error {
	timeout := requestTimeout
	if isUpload(c) {
		timeout = transferTimeout
	}
	ctx, cancel := context.WithTimeout(s.working, timeout)
	c.Locals(cancelLocal, cancelOnClose(cancel))
	c.SetUserContext(ctx)
	return c.Next()
}
