package main

import (
	"context"
	"errors"
	"io"
	"testing"
)

func TestDiagramCommands(t *testing.T) {
	sh := newShell(t)
	for _, args := range [][]string{{"diagram", "layout", "-"}, {"diagram", "layout", "-", "--mode", "readable"}} {
		sh.input = `{"name":"x","zones":[{"tags":["a"],"count":3},{"tags":["a","b"],"count":1}]}`
		sh.input = sh.prints(`^\{"name":"x","curves":\[\{"label":"a",.*"ms":[\d.]+\}\n$`, args...)
		sh.prints(`"wellformed":true,"zones":\[\["a"\],\["a","b"\]\]`, "diagram", "check", "-")
	}
	sh.fails("must be one of", "diagram", "layout", "-", "--mode", "pretty")
	sh.fails("absent.jsonl", "diagram", "layout", "absent.jsonl")
}

func TestDiagramCommandStopsWaitingForInput(t *testing.T) {
	silent, _ := io.Pipe()
	defer func() { _ = silent.Close() }()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := run(ctx, []string{"diagram", "check", "-"}, &console{in: silent, out: t.Output(), err: t.Output()}); !errors.Is(err, context.Canceled) {
		t.Errorf("got the error %v", err)
	}
}
