package web

import (
	"bufio"
	"encoding/json"
	"fmt"

	"github.com/gofiber/fiber/v2"
)

const mimeNDJSON = "application/x-ndjson"

type importProgressJSON struct {
	Done  int `json:"done"`
	Total int `json:"total"`
}

type importRun func(progress func(done, total int)) (importReportJSON, error)

// streamImport answers with lines of progress and then the report. The import
// holds the database's write lock, so it never waits for the client: progress
// that cannot be sent is dropped.
func (s *Server) streamImport(c *fiber.Ctx, run importRun) {
	c.Set(fiber.HeaderContentType, mimeNDJSON)
	c.Set("X-Accel-Buffering", "no") // or nginx would hold the lines back
	c.Context().SetBodyStreamWriter(func(w *bufio.Writer) {
		lines := make(chan any, 1)
		go func() {
			defer close(lines)
			lines <- s.lastImportLine(run, func(done, total int) {
				select {
				case lines <- importProgressJSON{Done: done, Total: total}:
				default:
				}
			})
		}()
		var gone error
		for line := range lines {
			if gone == nil {
				gone = writeLine(w, line)
			}
		}
	})
}

// lastImportLine runs the import outside the handler, where no middleware catches a failure.
func (s *Server) lastImportLine(run importRun, progress func(done, total int)) (line any) {
	failure := func(err error) fiber.Map {
		p := problemOf(err)
		if p.status >= fiber.StatusInternalServerError {
			s.log.Error("import failed", "error", err)
		}
		return fiber.Map{"status": p.status, "detail": p.detail}
	}
	defer func() {
		if cause := recover(); cause != nil {
			line = failure(fmt.Errorf("panic: %v", cause))
		}
	}()
	report, err := run(progress)
	if err != nil {
		return failure(err)
	}
	return report
}

func writeLine(w *bufio.Writer, line any) error {
	if err := json.NewEncoder(w).Encode(line); err != nil {
		return err
	}
	return w.Flush()
}
