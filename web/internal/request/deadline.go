package request

import (
	"context"
	"time"

	"github.com/gofiber/fiber/v2"
)

// Time limits on requests and connections.
const (
	ReadTimeout     = 30 * time.Second // for a whole request, or for one pause in an upload
	IdleTimeout     = 2 * time.Minute
	Timeout         = 2 * time.Minute  // longer than a write waits for another process's lock
	TransferTimeout = 30 * time.Minute // a whole library over a slow line
)

// cancelOnClose ends a request's context when fasthttp closes the request's
// locals, which is after a streamed reply has been written.
type cancelOnClose context.CancelFunc

func (cancel cancelOnClose) Close() error {
	cancel()
	return nil
}

// SetDeadline makes the middleware that gives each request a context with a deadline, derived from
// parent. Fiber does not notice a client that has left, so nothing else would end the work.
func SetDeadline(parent context.Context) fiber.Handler {
	return func(c *fiber.Ctx) error {
		timeout := Timeout
		if isUpload(c) {
			timeout = TransferTimeout
		}
		ctx, cancel := context.WithTimeout(parent, timeout)
		c.Locals(cancelLocal, cancelOnClose(cancel))
		c.SetUserContext(ctx)
		return c.Next()
	}
}
