package jsonl

import (
	"strings"
	"testing"
)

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
		if got, want := withoutTimes(output.String()), `{"name":"x",`+test.want+"}\n"; got != want {
			t.Errorf("wrote %s, want %s", got, want)
		}
		if (err != nil) != strings.Contains(test.want, `"error"`) {
			t.Errorf("%s: returned %v", test.curves, err)
		}
	}
}
