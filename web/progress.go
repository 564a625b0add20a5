package web

import (
	"bufio"
	"context"
	"encoding/json"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram/panics"
)

const (
	mimeNDJSON = "application/x-ndjson"
	// progressInterval is also how soon a client that has left is noticed: only a failed write shows it.
	progressInterval = 50 * time.Millisecond
)

type progressJSON struct {
	Done  int `json:"done"`
	Total int `json:"total"`
}

// A job is work that outlives its handler, and so must not touch the request.
type job func(ctx context.Context, progress func(done, total int)) (answer any, err error)

func wantsProgress(c *fiber.Ctx) bool {
	return strings.Contains(c.Get(fiber.HeaderAccept), mimeNDJSON)
}

// streamJob answers with lines of progress and then the job's answer, and
// cancels the job if the client leaves. A job may hold the database's write
// lock, so it never waits for the client: progress that cannot be sent is dropped.
func (s *Server) streamJob(c *fiber.Ctx, run job) {
	c.Set(fiber.HeaderContentType, mimeNDJSON)
	c.Set("X-Accel-Buffering", "no") // or nginx would hold the lines back
	ctx, cancel := context.WithCancel(c.UserContext())
	route := c.Route().Path
	updates, last := make(chan progressJSON, 1), make(chan any, 1)
	s.background.Go(func() {
		last <- s.lastLine(ctx, route, run, func(done, total int) {
			select {
			case updates <- progressJSON{Done: done, Total: total}:
			default:
			}
		})
	})
	c.Context().SetBodyStreamWriter(func(w *bufio.Writer) {
		defer panics.Log(s.log, "sending progress")
		defer cancel()
		ticks := time.NewTicker(progressInterval)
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

// lastLine runs a job outside the handler, where no middleware catches a failure.
func (s *Server) lastLine(ctx context.Context, route string, run job, progress func(done, total int)) any {
	failure := func(err error) fiber.Map {
		p := problemDuring(ctx, err)
		if p.status >= fiber.StatusInternalServerError && ctx.Err() == nil {
			s.log.Error("request failed", "route", route, "error", err)
		}
		body := p.body()
		body["status"] = p.status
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
