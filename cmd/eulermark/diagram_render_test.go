package main

import (
	"image/png"
	"io"
	"strings"
	"testing"
)

const (
	bareDrawing = `{"name":"bare","curves":[{"label":"a","ellipse":{"cx":0,"cy":0,"rx":90,"ry":90}}]}`
	apiDiagram  = `{"name":"api","curves":[{"label":"a","colour":"#cc0000","ellipse":{"cx":0,"cy":0,"rx":90,"ry":90}},
		{"label":"b","ellipse":{"cx":200,"cy":0,"rx":90,"ry":90}}],"zones":[{"tags":["a"],"count":41}],"tray":[{"tags":["a","b"],"count":2}],
		"items":[{"x":9,"y":40,"tags":["a"],"title":"Go","url":"https://example.org/"}]}`
)

func TestDiagramRender(t *testing.T) {
	sh := newShell(t)
	sh.input = bareDrawing + "\n" + strings.ReplaceAll(apiDiagram, "\n", "")
	if out := sh.prints(`^<svg .*\n<title>bare<`, "diagram", "render", "-"); strings.Contains(out, "url(#") {
		t.Error("a drawing without counts is shaded")
	}
	sh.prints(`(?s)url\(#.*#cc0000.*href="https://example.org/".*<title>Go<.*>Go</tspan>.*>41<.*>43<.*>2 with no zone`,
		"diagram", "render", "-", "--name", "api")
	out := sh.prints(`PNG`, "diagram", "render", "-", "--format", "png", "--width", "400", "--height", "210")
	if size, err := png.DecodeConfig(strings.NewReader(out)); err != nil || size.Width != 400 || size.Height != 210 {
		t.Errorf("got %v and the error %v", size, err)
	}
	sh.fails(`no drawing is named "x"`, "diagram", "render", "-", "--name", "x")
	sh.fails("its sides must be", "diagram", "render", "-", "--format", "png", "--width", "0")
	for input, cause := range map[string]string{
		"": "no drawing", "{": "not valid JSON", `{"zones":[]}`: `no "curves"`, `{"curves":[{"label":"a"}]}`: "invalid curve",
		`{"curves":[],"zones":[{"tags":["a"],"count":-1}]}`: "is -1",
	} {
		sh.input = input
		sh.fails(cause, "diagram", "render", "-")
	}
}

func TestDiagramRenderWarns(t *testing.T) {
	for want, input := range map[string]string{
		"only the first": bareDrawing + "\n" + bareDrawing,
		"misprints":      strings.Replace(bareDrawing, "bare", "العربية", 1),
		"not wellformed": `{"curves":[{"label":"a","points":[[0,0],[9,9],[9,0],[0,7]]}]}`,
	} {
		var warnings strings.Builder
		streams := &console{in: strings.NewReader(input), out: io.Discard, err: &warnings}
		if err := run(t.Context(), []string{"diagram", "render", "-", "--format", "png"}, streams); err != nil || !strings.Contains(warnings.String(), want) {
			t.Errorf("got the warnings %q and the error %v, want %q", warnings.String(), err, want)
		}
	}
}
