package jsonl_test

import (
	"bytes"
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/jsonl"
	"github.com/eulermark/eulermark/diagram/layout"
	"github.com/eulermark/eulermark/diagram/render"
	"github.com/eulermark/eulermark/diagram/tidy"
)

// searchTime is when a search is called off. One that does not stop then is a hang, which the fuzzer reports.
const searchTime = 300 * time.Millisecond

var drawingSeeds = []string{
	`{"name":"x","curves":[{"label":"a","ellipse":{"cx":0,"cy":0,"rx":90,"ry":60,"angle":30}},{"label":"b","points":[[0,0],[190,0],[50,170]]}],` +
		`"items":[{"x":-9,"y":-9,"tags":["a"]}],"smooth":{"distance":5,"iterations":3,"move":true}}`,
	`{"curves":[{"label":"<a>","colour":"#123456","points":[[0,0],[9,0],[9,9],[0,9]]}],"items":[{"x":1,"y":2,"title":"&","url":"https://a.example"}],` +
		`"zones":[{"tags":["<a>"],"count":3}],"tray":[{"tags":["b"],"count":1}],"smooth":{"iterations":2}}`,
	// Mutation seldom finds the ends of the range of numbers.
	`{"curves":[{"label":"a","ellipse":{"cx":-1e12,"rx":1e12,"ry":1e8,"angle":1e308}},{"label":"b","points":[[0,0],[2e-9,0],[0,2e-9]]}],"smooth":{"iterations":2}}`,
	`{"curves":[{"label":"a","ellipse":{"rx":1e-9,"ry":2e-9}}],"items":[{"x":1e12,"y":5e-324}],"smooth":{"iterations":2,"move":true}}`,
	`{"curves":[{"label":"a","ellipse":{"rx":9,"ry":9}}],"items":[{"x":1e308,"y":-1e308},{"x":-1e308}],"smooth":{"distance":5e-324,"iterations":2}}`,
	`{"curves":[{"label":"a","points":[[0,0],[1e12,0],[0,1e-3]]}],"zones":[{"tags":["a"],"count":9223372036854775807},{"tags":["a"],"count":9}],"smooth":{"iterations":2}}`,
	`{"curves":[],"items":[{"x":1e308,"y":-1e308,"url":" JavaScript:x"},{"x":-1e308}],"tray":[{"count":-1}]}`,
	"{\"curves\":[]}\n\n{\"curves\":[{\"label\":\"a\",\"points\":[[0,0],[4,4],[4,0],[0,4]]}]}\n[",
}

type anyAnswer struct {
	diagram.Drawing
	Error      string
	Wellformed bool
	Zones      [][]string
	Faults     []diagram.Fault
}

// eachAnswer checks that a command answers every line with one line, and visits those that did not fail.
func eachAnswer(t *testing.T, input string, command func(context.Context, io.Reader, io.Writer) error, visit func(line []byte, answer anyAnswer)) {
	ctx, cancel := context.WithTimeout(t.Context(), searchTime)
	defer cancel()
	var output bytes.Buffer
	err := command(ctx, strings.NewReader(input), &output)
	if errors.Is(err, context.DeadlineExceeded) {
		return
	}
	answers, anyFailed := json.NewDecoder(&output), false
	for line := range strings.Lines(input) {
		if line = strings.TrimSpace(strings.TrimPrefix(line, "\uFEFF")); line == "" {
			continue
		}
		var answer anyAnswer
		if err := answers.Decode(&answer); err != nil || strings.HasPrefix(answer.Error, "encoding the result") {
			t.Fatalf("%q has no proper answer: %v %s", line, err, answer.Error)
		}
		if answer.Error == "" {
			visit([]byte(line), answer)
		} else {
			anyFailed = true
		}
	}
	if answers.More() || anyFailed != (err != nil) {
		t.Fatalf("answers are left over, or the error %v does not fit them", err)
	}
}

func wellformed(t *testing.T, curves []diagram.Curve) *diagram.Diagram {
	t.Helper()
	d, err := diagram.New(curves...)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func FuzzCheck(f *testing.F) {
	for _, seed := range drawingSeeds {
		f.Add(seed)
	}
	check := func(_ context.Context, r io.Reader, w io.Writer) error { return jsonl.Check(r, w) }
	f.Fuzz(func(t *testing.T, input string) {
		eachAnswer(t, input, check, func(_ []byte, answer anyAnswer) {
			if answer.Wellformed != (len(answer.Faults) == 0) || !answer.Wellformed && len(answer.Zones) > 0 {
				t.Fatalf("the verdict contradicts itself: %+v", answer)
			}
		})
	})
}

func FuzzLayout(f *testing.F) {
	for _, isExact := range []bool{true, false} {
		f.Add(`{"name":"x","zones":[{"tags":["a"],"count":3},{"tags":["a","b"],"count":1}]}`, isExact)
		f.Add("{\"zones\":[{\"tags\":[\"a\",\"b\",\"c\"],\"count\":2147483647},{\"tags\":[]}]}\n{\"zones\":[{\"tags\":[\"c\",\"d\"]},{\"tags\":[\"e\"],\"count\":70}]}", isExact)
	}
	f.Fuzz(func(t *testing.T, input string, isExact bool) {
		draw := map[bool]jsonl.Drawer{true: layout.Exact, false: layout.Readable}[isExact]
		command := func(ctx context.Context, r io.Reader, w io.Writer) error { return jsonl.Layout(ctx, r, w, draw) }
		eachAnswer(t, input, command, func(line []byte, answer anyAnswer) {
			var asked struct{ Zones []layout.Zone }
			if err := json.Unmarshal(line, &asked); err != nil {
				t.Fatal(err)
			}
			d := wellformed(t, answer.Curves)
			for _, zone := range asked.Zones {
				if _, isDrawn := d.MarkedPoint(zone.Tags...); isExact && zone.Count > 0 && len(zone.Tags) > 0 && !isDrawn {
					t.Fatalf("the zone %q is missing from %q", zone.Tags, d.Zones())
				}
			}
		})
	})
}

func FuzzTidy(f *testing.F) {
	methods := []jsonl.Tidier{
		tidy.Smooth,
		func(ctx context.Context, d diagram.Drawing, _ tidy.SmoothSettings, o tidy.Options) (diagram.Drawing, error) {
			return tidy.Force(ctx, d, o)
		},
		func(ctx context.Context, d diagram.Drawing, _ tidy.SmoothSettings, o tidy.Options) (diagram.Drawing, error) {
			return tidy.Climb(ctx, d, tidy.ClimbSettings{Iterations: 3}, o)
		},
	}
	for method := range methods {
		for _, seed := range drawingSeeds {
			f.Add(seed, uint(method))
		}
	}
	f.Fuzz(func(t *testing.T, input string, method uint) {
		command := func(ctx context.Context, r io.Reader, w io.Writer) error {
			return jsonl.Tidy(ctx, r, w, methods[method%uint(len(methods))])
		}
		eachAnswer(t, input, command, func(line []byte, answer anyAnswer) {
			var asked struct {
				Curves []diagram.Curve
				Items  []diagram.Item
			}
			if err := json.Unmarshal(line, &asked); err != nil || len(answer.Curves) != len(asked.Curves) || len(answer.Items) != len(asked.Items) {
				t.Fatalf("curves or items were lost (%v): %+v", err, answer)
			}
			if before, err := diagram.New(asked.Curves...); err == nil {
				if after := wellformed(t, answer.Curves); !slices.EqualFunc(before.Zones(), after.Zones(), slices.Equal) {
					t.Fatalf("the zones %q became %q", before.Zones(), after.Zones())
				}
			}
		})
	})
}

func FuzzRender(f *testing.F) {
	for _, seed := range drawingSeeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, input string) {
		picture, err := jsonl.Picture(strings.NewReader(input), "", func(string) {})
		if err != nil {
			return
		}
		var svg bytes.Buffer
		if err := errors.Join(render.SVG(&svg, picture), render.PNG(io.Discard, picture, 64, 64)); err != nil {
			t.Fatal(err)
		}
		for parser := xml.NewDecoder(&svg); ; {
			token, err := parser.Token()
			if errors.Is(err, io.EOF) {
				return
			} else if err != nil {
				t.Fatal(err)
			}
			element, _ := token.(xml.StartElement)
			if element.Name.Local == "script" || slices.ContainsFunc(element.Attr, isHarmful) {
				t.Fatalf("the SVG has %v", element)
			}
		}
	})
}

func isHarmful(attribute xml.Attr) bool {
	switch name, value := attribute.Name.Local, attribute.Value; name {
	case "href":
		return strings.HasPrefix(strings.ToLower(strings.TrimSpace(value)), "javascript:")
	case "d", "x", "y", "cx", "cy", "r", "rx", "ry", "viewBox", "transform", "points":
		return strings.Contains(value, "NaN") || strings.Contains(value, "Inf")
	default:
		return strings.HasPrefix(name, "on")
	}
}
