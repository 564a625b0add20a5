package stream

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"net"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram/panics"
	"github.com/eulermark/eulermark/web/internal/limits"
	"github.com/eulermark/eulermark/web/internal/presence"
	"github.com/eulermark/eulermark/web/internal/problem"
)

const (
	// heartbeatInterval keeps proxies from closing a quiet stream, and shows when a client has left.
	heartbeatInterval = 15 * time.Second
	reconnectDelay    = time.Second
)

// A Feed is what an event stream sends. Its functions outlive the handler, and so must not touch the request.
type Feed struct {
	Values func(context.Context) <-chan int64             // sent as plain events; closing the channel ends the stream
	People func(context.Context) <-chan []presence.Person // sent as events named "people"; may be nil
}

// Events sends a feed as server-sent events. It ends at the request's
// deadline, so that a browser, which then reconnects, has its login checked again.
func Events[Holder comparable](s *Streamer, c *fiber.Ctx, counts *limits.Streams[Holder], holder Holder, feed Feed) error {
	release, ok := counts.Open(holder)
	if !ok {
		return problem.TooMany(c, "open pages", heartbeatInterval) // by then a heartbeat has found the closed streams
	}
	c.Set(fiber.HeaderContentType, "text/event-stream")
	c.Set("X-Accel-Buffering", "no")
	c.Context().SetConnectionClose()
	request, conn := c.UserContext(), c.Context().Conn()
	c.Context().SetBodyStreamWriter(func(w *bufio.Writer) {
		defer panics.Log(s.Log, "sending events")
		defer release()
		ctx, cancel := context.WithCancel(request)
		defer cancel()
		values, heartbeats := feed.Values(ctx), time.NewTicker(heartbeatInterval)
		defer heartbeats.Stop()
		var people <-chan []presence.Person
		if feed.People != nil {
			people = feed.People(ctx)
			go cancelOnHangUp(conn, cancel)
		}
		fmt.Fprintf(w, "retry: %d\n\n", reconnectDelay.Milliseconds())
		for w.Flush() == nil {
			select {
			case value, open := <-values:
				if !open {
					return
				}
				fmt.Fprintf(w, "data: %d\n\n", value)
			case there := <-people:
				encoded, _ := json.Marshal(there) // names and numbers cannot fail
				fmt.Fprintf(w, "event: people\ndata: %s\n\n", encoded)
			case <-heartbeats.C:
				fmt.Fprint(w, ":\n\n")
			case <-s.Lifetime.Closing.Done():
				return
			}
		}
	})
	return nil
}

// cancelOnHangUp notices at once that a page has closed, which a failed heartbeat would show only much later.
// Nothing else reads the connection, because it serves no further request.
func cancelOnHangUp(conn net.Conn, cancel context.CancelFunc) {
	_ = conn.SetReadDeadline(time.Time{}) // this fails only on a closed connection, and then so does the read
	if _, err := conn.Read(make([]byte, 1)); err != nil {
		cancel()
	}
}
