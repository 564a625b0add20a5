package web

import (
	"bufio"
	"context"
	"fmt"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram/panics"
)

const (
	// heartbeatInterval keeps proxies from closing a quiet stream, and shows when a client has left.
	heartbeatInterval = 15 * time.Second
	reconnectDelay    = time.Second
)

// eventList streams the library's version whenever it changes.
func (s *Server) eventList(c *fiber.Ctx) error {
	return streamEvents(s, c, s.streams, account(c).ID, s.library(c).Watch)
}

// streamEvents sends each value of a channel as a server-sent event. It ends
// at the request's deadline, so that a browser, which then reconnects, has its login checked again.
func streamEvents[Holder comparable](s *Server, c *fiber.Ctx, counts *streamCounts[Holder], holder Holder, watch func(context.Context) <-chan int64) error {
	release, ok := counts.open(holder)
	if !ok {
		return tooMany(c, "open pages", heartbeatInterval) // by then, those that have left are noticed
	}
	c.Set(fiber.HeaderContentType, "text/event-stream")
	c.Set("X-Accel-Buffering", "no")
	c.Context().SetConnectionClose()
	request := c.UserContext()
	c.Context().SetBodyStreamWriter(func(w *bufio.Writer) {
		defer panics.Log(s.log, "sending events")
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
			case <-s.closing.Done():
				return
			}
		}
	})
	return nil
}
