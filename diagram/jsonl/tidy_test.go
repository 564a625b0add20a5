package jsonl

import (
	"context"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/tidy"
)

func TestTidyPassesOnSettingsAndItems(t *testing.T) {
	const items = `"items":[{"x":1,"y":2},{"x":3,"y":4,"tags":[]},{"x":5,"y":6,"tags":["a"]}]`
	input := `{"name":"x","curves":[],` + items + "}\n" + `{"name":"y","curves":[],"smooth":{"distance":7,"iterations":3,"independent":true}}`
	var (
		output strings.Builder
		given  []tidy.SmoothSettings
	)
	err := Tidy(t.Context(), strings.NewReader(input), &output,
		func(_ context.Context, d diagram.Drawing, settings tidy.SmoothSettings, _ tidy.Options) (diagram.Drawing, error) {
			given = append(given, settings)
			return d, nil
		})
	want := `{"name":"x","curves":[],` + items + `,"ms":0}` + "\n" + `{"name":"y","curves":[],"ms":0}` + "\n"
	if got := withoutTimes(output.String()); got != want || err != nil {
		t.Errorf("wrote %s with the error %v, want %s", got, err, want)
	}
	if want := []tidy.SmoothSettings{{Move: true, Separate: true}, {Distance: 7, Iterations: 3, Independent: true}}; !reflect.DeepEqual(given, want) {
		t.Errorf("the settings were %+v, want %+v", given, want)
	}
}

func TestTidyReportsBadLines(t *testing.T) {
	var output strings.Builder
	err := Tidy(t.Context(), strings.NewReader(`{"name":"x"}`+"\n"+`{"name":"y","curves":[],"smooth":{"iterations":-1}}`), &output, tidy.Smooth)
	want := `{"name":"x","line":1,"error":"the line is not a drawing: it has no \"curves\""}
{"name":"y","line":2,"error":"cannot tidy: -1 iterations, and the limit is from 0 to 10000"}
`
	if output.String() != want || !errors.Is(err, errFailedLines) {
		t.Errorf("wrote %s with the error %v, want %s", output.String(), err, want)
	}
}
