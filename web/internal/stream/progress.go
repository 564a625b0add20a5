package stream

import (
	"bufio"
	"context"
	"encoding/json"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram/panics"
	"github.com/eulermark/eulermark/web/internal/problem"
)

const (
	// MIMENDJSON is the media type of a reply with lines of progress.
	MIMENDJSON = "application/x-ndjson"
	// ProgressInterval is also how soon a client that has left is noticed: only a failed write shows it.
	ProgressInterval = 50 * time.Millisecond
)

type progressJSON struct {
	Done  int `json:"done"`
	Total int `json:"total"`
}

// Work is what Job runs. It outlives its handler, and so must not touch the request.
type Work func(ctx context.Context, progress func(done, total int)) (answer any, err error)

// WantsProgress reports whether the client asks for lines of progress before the answer.
func WantsProgress(c *fiber.Ctx) bool {
	return strings.Contains(c.Get(fiber.HeaderAccept), MIMENDJSON)
}

// Job answers with lines of progress and then the job's answer, and
// cancels the job if the client leaves. A job may hold the database's write
// lock, so it never waits for the client: progress that cannot be sent is dropped.
func (s *Streamer) Job(c *fiber.Ctx, run Work) {
	c.Set(fiber.HeaderContentType, MIMENDJSON)
	c.Set("X-Accel-Buffering", "no") // or nginx would hold the lines back
	ctx, cancel := context.WithCancel(c.UserContext())
	route := c.Route().Path
	updates, last := make(chan progressJSON, 1), make(chan any, 1)
	s.Lifetime.Background.Go(func() {
		last <- s.lastLine(ctx, route, run, func(done, total int) {
			select {
			case updates <- progressJSON{Done: done, Total: total}:
			default:
			}
		})
	})
	c.Context().SetBodyStreamWriter(func(w *bufio.Writer) {
		defer panics.Log(s.Log, "sending progress")
		defer cancel()
		ticks := time.NewTicker(ProgressInterval)
		defer ticks.Stop()
		for latest := (progressJSON{Total: 1}); ; {
			select {
			case line := <-last:
				_ = writeLine(w, line) // a client that has left needs no answer
				return
			case latest = <-updates:
			case <-ticks.C:
			}
			if writeLine(w, latest) != nil {
				cancel()
			}
		}
	})
}

// lastLine runs the work and returns its answer, or its error or panic as JSON. No middleware would catch those here.
func (s *Streamer) lastLine(ctx context.Context, route string, run Work, progress func(done, total int)) any {
	failure := func(err error) fiber.Map {
		p := problem.During(ctx, err)
		if p.Status >= fiber.StatusInternalServerError && ctx.Err() == nil {
			s.Log.Error("request failed", "route", route, "error", err)
		}
		body := p.Body()
		body["status"] = p.Status
		return body
	}
	var answer any
	err := panics.Catch(func() (err error) {
		answer, err = run(ctx, progress)
		return err
	})
	if err != nil {
		return failure(err)
	}
	return answer
}

func writeLine(w *bufio.Writer, line any) error {
	if err := json.NewEncoder(w).Encode(line); err != nil {
		return err
	}
	return w.Flush()
}
