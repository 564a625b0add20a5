package drawing

import (
	"errors"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

func circle(t *testing.T, label string, x float64) Shape {
	t.Helper()
	encoded, err := Encode(diagram.Curve{Label: "not stored", Ellipse: &diagram.Ellipse{CX: x, RX: 50, RY: 50}})
	if err != nil {
		t.Fatal(err)
	}
	return Shape{label, encoded}
}

func TestGeometryIsReusedOnlyWhileItsShapesStand(t *testing.T) {
	c, builds := NewCache(1), 0
	c.BeforeBuild = func() { builds++ }
	for _, step := range []struct {
		shape  Shape
		builds int
	}{{circle(t, "a", 0), 1}, {circle(t, "a", 0), 1}, {circle(t, "b", 0), 2}, {circle(t, "b", 9), 3}} {
		g, err := c.Obtain(1, Shapes{step.shape}, diagram.New, nil)
		if err != nil || builds != step.builds || g.Curves[0].Label != step.shape.Label {
			t.Fatalf("%v: got %v after %d builds, error %v", step, g, builds, err)
		}
	}
	if !c.Has(1) || c.Has(2) {
		t.Errorf("has the first diagram: %t, the second: %t", c.Has(1), c.Has(2))
	}
}

func TestAWriteGetsGeometryAndFaultsOnlyAfterBuild(t *testing.T) {
	c, requests := NewCache(2), new(Requests)
	good, onTop := Shapes{circle(t, "a", 0)}, Shapes{circle(t, "a", 0), circle(t, "b", 0)}
	if _, err := c.Obtain(1, good, diagram.New, nil); err != nil { // a read leaves the field to be computed
		t.Fatal(err)
	}
	for _, shapes := range []Shapes{good, onTop} {
		if _, err := c.Obtain(1, shapes, diagram.New, requests); !errors.Is(err, ErrNotBuilt) || !requests.IsPending() {
			t.Fatalf("before the build: %v", err)
		}
	}
	if err := requests.Build(t.Context()); err != nil || requests.IsPending() {
		t.Fatalf("the build ended with %v", err)
	}
	if g, err := c.Obtain(1, good, diagram.New, requests); err != nil || !g.hasField.Load() {
		t.Errorf("after the build: %v, error %v", g, err)
	}
	_, err := c.Obtain(1, onTop, diagram.New, requests)
	if _, isFault := errors.AsType[*diagram.FaultError](err); !isFault {
		t.Errorf("a curve on top of another got %v", err)
	}
}
