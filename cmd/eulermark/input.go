package main

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"strings"

	"github.com/eulermark/eulermark/diagram/panics"
)

// withInput gives use the named file, or the console's input for "-".
func withInput(ctx context.Context, name string, streams *console, use func(io.Reader) error) error {
	source := streams.in
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return err
		}
		defer file.Close()
		source = file
	}
	// Through a pipe, so that a signal ends the wait for a terminal or a slow producer.
	input, feed := io.Pipe()
	defer input.Close()
	defer context.AfterFunc(ctx, func() { feed.CloseWithError(context.Cause(ctx)) })()
	go func() {
		feed.CloseWithError(panics.Catch(func() error {
			_, err := io.Copy(feed, source)
			return err
		}))
	}()
	return use(input)
}

// firstLine reads a secret from the console's input.
func firstLine(ctx context.Context, streams *console) (line string, err error) {
	err = withInput(ctx, "-", streams, func(input io.Reader) error {
		line, err = bufio.NewReader(input).ReadString('\n')
		return err
	})
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return strings.TrimRight(line, "\r\n"), err
}
