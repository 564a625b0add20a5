package jsonl

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram/layout"
)

const oneTag = `{"name":"x","zones":[{"tags":["a"],"count":3}]}` + "\n"

func TestLayout(t *testing.T) {
	var output strings.Builder
	err := Layout(t.Context(), strings.NewReader(`{"name":"y"}`+"\n"+`{"name":"z","zones":[]}`+"\n"+oneTag), &output, layout.Exact)
	want := `{"name":"y","line":1,"error":"the line is not a description: it has no \"zones\""}
{"name":"z","line":2,"error":"invalid description: it has no tags"}
{"name":"x","curves":[{"label":"a","ellipse":{"cx":0,"cy":0,"rx":390,"ry":390,"angle":0}}],"ms":0}
`
	if got := withoutTimes(output.String()); got != want || !errors.Is(err, errFailedLines) {
		t.Errorf("wrote %s with the error %v, want %s", got, err, want)
	}
}

func TestLayoutStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var output strings.Builder
	if err := Layout(ctx, strings.NewReader(oneTag+oneTag), &output, layout.Exact); !errors.Is(err, context.Canceled) || output.Len() > 0 {
		t.Errorf("wrote %q with the error %v", output.String(), err)
	}
}
