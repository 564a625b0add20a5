package stream

import (
	"bufio"
	"context"
	"fmt"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram/panics"
	"github.com/eulermark/eulermark/web/internal/limits"
	"github.com/eulermark/eulermark/web/internal/problem"
)

const (
	// heartbeatInterval keeps proxies from closing a quiet stream, and shows when a client has left.
	heartbeatInterval = 15 * time.Second
	reconnectDelay    = time.Second
)

// Events sends each value of a channel as a server-sent event. It ends
// at the request's deadline, so that a browser, which then reconnects, has its login checked again.
func Events[Holder comparable](s *Streamer, c *fiber.Ctx, counts *limits.Streams[Holder], holder Holder, watch func(context.Context) <-chan int64) error {
	release, ok := counts.Open(holder)
	if !ok {
		return problem.TooMany(c, "open pages", heartbeatInterval) // by then a heartbeat has found the closed streams
	}
	c.Set(fiber.HeaderContentType, "text/event-stream")
	c.Set("X-Accel-Buffering", "no")
	c.Context().SetConnectionClose()
	request := c.UserContext()
	c.Context().SetBodyStreamWriter(func(w *bufio.Writer) {
		defer panics.Log(s.Log, "sending events")
		defer release()
		ctx, cancel := context.WithCancel(request)
		defer cancel()
		values, heartbeats := watch(ctx), time.NewTicker(heartbeatInterval)
		defer heartbeats.Stop()
		fmt.Fprintf(w, "retry: %d\n\n", reconnectDelay.Milliseconds())
		for w.Flush() == nil {
			select {
			case value, open := <-values:
				if !open {
					return
				}
				fmt.Fprintf(w, "data: %d\n\n", value)
			case <-heartbeats.C:
				fmt.Fprint(w, ":\n\n")
			case <-s.Lifetime.Closing.Done():
				return
			}
		}
	})
	return nil
}
