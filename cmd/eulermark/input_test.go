package main

import (
	"context"
	"errors"
	"io"
	"testing"
)

func TestASignalEndsTheWaitForAPassword(t *testing.T) {
	terminal, keys := io.Pipe()
	defer keys.Close()
	ctx, interrupt := context.WithCancel(t.Context())
	go func() {
		_, _ = io.WriteString(keys, "half typed")
		interrupt()
	}()
	err := run(ctx, []string{"user", "passwd", "--stdin", "--data", t.TempDir()}, &console{in: terminal, out: io.Discard, err: io.Discard})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("it ended with %v", err)
	}
}
