package diagram_test

import (
	"encoding/json"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

func wantInvalid(t *testing.T, err error, cause string) {
	t.Helper()
	if !errors.Is(err, diagram.ErrInvalidCurve) || !strings.Contains(err.Error(), cause) {
		t.Errorf("got %v, want an invalid curve because of %q", err, cause)
	}
}

func TestInvalidCurvesAreRefusedWithTheirCause(t *testing.T) {
	both := circle("a", 0, 0, 1)
	both.Points = rectangle("a", 0, 0, 1, 1).Points
	for cause, c := range map[string]Curve{
		"label is empty":         circle(" ", 0, 0, 1),
		"neither":                {Label: "a"},
		"both an ellipse":        both,
		"cx is NaN":              circle("a", math.NaN(), 0, 1),
		"angle is +Inf":          ellipse("a", 0, 0, 1, 1, math.Inf(1)),
		"rx is 0":                ellipse("a", 0, 0, 0, 1, 0),
		"ry is -1":               ellipse("a", 0, 0, 1, -1, 0),
		"too large":              circle("a", 0, 0, 1e300),
		"too far out":            rectangle("a", -1e308, 0, 1e308, 1),
		"must measure at least":  circle("a", 0, 0, 1e-300),
		"too thin":               ellipse("a", 0, 0, 1e6, 1, 0),
		"from the origin":        circle("a", 1e11, 0, 1),
		"at least 3":             polygon("a", 0, 0, 1, 1),
		"3 different points":     polygon("a", 0, 0, 0, 0, 1, 1, 0, 0),
		"point 2 is (1, NaN)":    polygon("a", 0, 0, 1, math.NaN(), 2, 0),
		"and the limit is 20000": sampled(circle("a", 0, 0, 1), 20_001),
	} {
		wantInvalid(t, c.Validate(), cause)
		_, err := diagram.New(c)
		wantInvalid(t, err, cause)
		d := mustNew(t, circle("z", 0, 0, 1))
		wantInvalid(t, d.CheckAdd(c), cause)
		wantInvalid(t, d.CheckUpdate("z", c), cause)
	}
}

func TestLongestPolylinesAreAccepted(t *testing.T) {
	curves := venn3()
	for i, c := range curves {
		curves[i] = sampled(c, 20_000)
	}
	if got := verdict(t, curves); got != "a ab abc ac b bc c" {
		t.Errorf("got %q", got)
	}
}

func TestDrawingJSON(t *testing.T) {
	const text = `{"name":"x","curves":[{"label":"a","ellipse":{"cx":1,"cy":2,"rx":4,"ry":3,"angle":30}},` +
		`{"label":"b","points":[[0,0],[9,0.5],[5,7]]}],"items":[{"x":1,"y":2,"tags":["a"]}]}`
	var drawing diagram.Drawing
	if err := json.Unmarshal([]byte(text), &drawing); err != nil {
		t.Fatal(err)
	}
	if !drawing.Curves[0].Equal(ellipse("a", 1, 2, 4, 3, 30)) || !drawing.Curves[1].Equal(polygon("b", 0, 0, 9, 0.5, 5, 7)) {
		t.Errorf("read %v", drawing.Curves)
	}
	if again, err := json.Marshal(drawing); err != nil || string(again) != text {
		t.Errorf("wrote %s, %v", again, err)
	}
	for _, bad := range []string{`[1]`, `[1,2,3]`, `[1,null]`, `["1",2]`, `{"x":1,"y":2}`, `null`, `[1e999,0]`} {
		if err := json.Unmarshal([]byte(bad), new(Point)); err == nil {
			t.Errorf("%s was read as a point", bad)
		}
	}
}

func TestAngleTurnsAsInSVG(t *testing.T) {
	c := ellipse("a", 0, 0, 10, 1, 45)
	if !c.Contains(Point{X: 6, Y: 6}) || c.Contains(Point{X: 6, Y: -6}) {
		t.Error("a positive angle must turn +x towards +y")
	}
}

func TestBoundsAndFlatten(t *testing.T) {
	c := ellipse("a", 3, 4, 50, 20, 30)
	fine := sampled(c, 2000)
	if got, want := c.Bounds(), fine.Bounds(); got.Min.Distance(want.Min) > 1e-3 || got.Max.Distance(want.Max) > 1e-3 {
		t.Errorf("bounds = %v, want %v", got, want)
	}
	for _, tolerance := range []float64{100, 1, 0.01} {
		ring := c.Flatten(tolerance)
		for _, p := range fine.Points {
			if stray := clearance([][]Point{ring}, p); stray > tolerance {
				t.Fatalf("Flatten(%g) strays by %g", tolerance, stray)
			}
		}
	}
	for _, tolerance := range []float64{0, -1, 1e-300, math.NaN(), math.Inf(1)} {
		if err := (Curve{Label: "a", Points: c.Flatten(tolerance)}).Validate(); err != nil {
			t.Errorf("Flatten(%g): %v", tolerance, err)
		}
	}
}

func TestEqualSeesEveryDifference(t *testing.T) {
	curves := []Curve{circle("a", 0, 0, 1), circle("b", 0, 0, 1), circle("a", 0, 0, 2), rectangle("a", 0, 0, 1, 1), rectangle("a", 0, 0, 1, 2)}
	for i, a := range curves {
		for j, b := range (similarity{scale: 1}).curves(curves) {
			if a.Equal(b) != (i == j) {
				t.Errorf("curves %d and %d: Equal = %v", i, j, a.Equal(b))
			}
		}
	}
}

func TestRect(t *testing.T) {
	r := rectangle("", 0, 0, 1, 1).Bounds().Union(rectangle("", 3, -1, 4, 0).Bounds())
	if r.Width() != 4 || r.Height() != 2 || r.Center() != (Point{X: 2}) || !r.Contains(Point{X: 4, Y: 1}) || r.Contains(Point{X: 5}) {
		t.Errorf("got %v", r)
	}
}
