package stream

import (
	"bufio"
	"context"
	"errors"
	"io"
	"log/slog"
	"time"

	"github.com/eulermark/eulermark/diagram/panics"
	"github.com/eulermark/eulermark/web/internal/request"
)

// longestStall is how long a download may stand still. Its database snapshot keeps the write-ahead log growing.
const longestStall = time.Minute

var errStalled = errors.New("the download has stalled")

// Download runs write in the background and returns a reader of its output. It waits for the first byte, and returns
// a failure before that. A later failure breaks the reply off, so that a short file cannot pass for a whole one.
func (s *Streamer) Download(requested context.Context, write func(context.Context, io.Writer) error) (io.ReadCloser, error) {
	reader, writer := io.Pipe()
	ctx, cancel := context.WithTimeout(s.Lifetime.Working, request.TransferTimeout)
	context.AfterFunc(ctx, func() { writer.CloseWithError(context.Cause(ctx)) }) // the first cause counts
	s.Lifetime.Background.Go(func() {
		defer cancel()
		writer.CloseWithError(panics.Catch(func() error { return write(ctx, stallWriter{writer}) }))
	})
	defer context.AfterFunc(requested, cancel)()
	begun := bufio.NewReader(reader)
	if _, err := begun.Peek(1); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	return download{begun, reader, s.Log}, nil
}

type download struct {
	begun io.Reader
	io.Closer
	log *slog.Logger
}

func (d download) Read(p []byte) (int, error) {
	n, err := d.begun.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		d.log.Error("download broken off", "error", err)
	}
	return n, err
}

// stallWriter fails a write that the client has not read within longestStall.
type stallWriter struct{ pipe *io.PipeWriter }

func (w stallWriter) Write(p []byte) (int, error) {
	defer time.AfterFunc(longestStall, func() { w.pipe.CloseWithError(errStalled) }).Stop()
	return w.pipe.Write(p)
}
