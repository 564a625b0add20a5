package jsonl

import (
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"strings"
	"testing"
)

var measures = regexp.MustCompile(`"quotient":[^,]*,"metrics":\{[^}]*\},`)

func TestCheck(t *testing.T) {
	for _, test := range []struct{ curves, want string }{
		{`[]`, `"wellformed":true,"zones":[],"faults":[],"ms":0`},
		{
			`[{"label":"b","ellipse":{"cx":0,"cy":0,"rx":1,"ry":1}},{"label":"a","points":[[-9,-9],[9,-9],[0,9]]}]`,
			`"wellformed":true,"zones":[["a"],["a","b"]],"faults":[],"ms":0`,
		},
		{
			`[{"label":"a","points":[[0,0],[2,2],[2,0],[0,2]]}]`,
			`"wellformed":false,"zones":[],"faults":[{"kind":"self-crossing","curves":["a"],"x":1,"y":1,"detail":"“a” crosses or touches itself."}],"ms":0`,
		},
		{`[{"label":"a"}]`, `"line":1,"error":"invalid curve “a”: it has neither an ellipse nor points"`},
		{`[{"label":"a","points":[[1]]}]`, `"line":1,"error":"a point must be two finite numbers, [x,y]"`},
		{`null`, `"line":1,"error":"the line is not a drawing: it has no \"curves\""`},
	} {
		var output strings.Builder
		err := Check(strings.NewReader(`{"name":"x","curves":`+test.curves+`}`), &output)
		if got, want := measures.ReplaceAllString(withoutTimes(output.String()), ""), `{"name":"x",`+test.want+"}\n"; got != want {
			t.Errorf("wrote %s, want %s", got, want)
		}
		if (err != nil) != strings.Contains(test.want, `"error"`) {
			t.Errorf("%s: returned %v", test.curves, err)
		}
	}
}

func TestCheckMeasures(t *testing.T) {
	square := func(label string, x int) string {
		return fmt.Sprintf(`{"label":%q,"points":[[%d,0],[%d,0],[%[3]d,2],[%[2]d,2]]}`, label, x, x+2)
	}
	check := func(curves ...string) (v verdict) {
		var output strings.Builder
		if err := Check(strings.NewReader(`{"curves":[`+strings.Join(curves, ",")+`]}`), &output); err != nil {
			t.Fatal(err)
		}
		if err := json.Unmarshal([]byte(output.String()), &v); err != nil {
			t.Fatal(err)
		}
		return v
	}
	// These squares share two stretches, and make three zones of one size.
	v := check(square("a", 0), square("b", 1))
	if v.Wellformed || math.Abs(v.Quotient-math.Pi/4) > 1e-9 || math.Abs(v.Metrics.ZoneArea-9) > 1e-5 || v.Metrics.Score <= 0 {
		t.Errorf("got %+v with %+v", v, v.Metrics)
	}
	var many []string
	for i := range 1001 {
		many = append(many, square(fmt.Sprint(i), 3*i))
	}
	if v := check(many...); !v.Wellformed || v.Metrics != nil || v.Quotient == 0 {
		t.Errorf("1,001 curves: wellformed %v, quotient %v, metrics %v", v.Wellformed, v.Quotient, v.Metrics)
	}
}
