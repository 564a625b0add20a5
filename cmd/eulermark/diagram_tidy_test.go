package main

import "testing"

func TestDiagramTidy(t *testing.T) {
	sh := newShell(t)
	sh.input = `{"name":"x","curves":[{"label":"a","ellipse":{"cx":0,"cy":0,"rx":90,"ry":40}}],"items":[{"x":1,"y":2}]}`
	sh.prints(`^\{"name":"x","curves":\[\{"label":"a","points":.*"items":\[\{"x":[^}]*\}\],"ms"`, "diagram", "tidy", "-")
	sh.prints(`^\{"name":"x","curves":\[\{"label":"a",.*"items"`, "diagram", "tidy", "-", "--method", "force")
	sh.prints(`^\{"name":"x","curves":\[\{"label":"a","ellipse":`, "diagram", "tidy", "-", "--method", "climb")
	sh.prints(`^\{"name":"x","curves":\[\{"label":"a","ellipse":`, "diagram", "tidy", "-", "--method", "random")
	sh.fails("must be one of", "diagram", "tidy", "-", "--method", "comb")
}
