package web

import (
	"bufio"
	"context"
	"errors"
	"io"
	"time"

	"github.com/eulermark/eulermark/diagram/panics"
)

// longestStall ends a download that has stopped, because its snapshot keeps the write-ahead log growing.
const longestStall = time.Minute

var errStalled = errors.New("the download has stalled")

// startDownload returns what write writes, as it comes. Until the first byte it is bound to the request, and a failure
// is returned here. A later one breaks the reply off without its last chunk, so that a short file cannot pass for a whole one.
func (s *Server) startDownload(request context.Context, write func(context.Context, io.Writer) error) (io.ReadCloser, error) {
	reader, writer := io.Pipe()
	ctx, cancel := context.WithTimeout(s.working, transferTimeout)
	context.AfterFunc(ctx, func() { writer.CloseWithError(context.Cause(ctx)) }) // the first cause counts
	s.background.Go(func() {
		defer cancel()
		writer.CloseWithError(panics.Catch(func() error { return write(ctx, impatientWriter{writer}) }))
	})
	defer context.AfterFunc(request, cancel)()
	begun := bufio.NewReader(reader)
	if _, err := begun.Peek(1); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	return download{begun, reader, s}, nil
}

type download struct {
	begun io.Reader
	io.Closer
	server *Server
}

func (d download) Read(p []byte) (int, error) {
	n, err := d.begun.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		d.server.log.Error("download broken off", "error", err)
	}
	return n, err
}

type impatientWriter struct{ pipe *io.PipeWriter }

func (w impatientWriter) Write(p []byte) (int, error) {
	defer time.AfterFunc(longestStall, func() { w.pipe.CloseWithError(errStalled) }).Stop()
	return w.pipe.Write(p)
}
