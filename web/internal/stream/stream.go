// Package stream sends the replies that go on after their handler has returned: server-sent events,
// lines of progress and downloads.
package stream

import (
	"log/slog"

	"github.com/eulermark/eulermark/web/internal/jobs"
)

// A Streamer sends the long replies of one server.
type Streamer struct {
	Lifetime *jobs.Lifetime
	Log      *slog.Logger
}
