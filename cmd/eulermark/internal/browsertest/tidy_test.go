package browsertest

import (
	"reflect"
	"testing"
)

func TestTidyUpChangesNoTagAndCanBeUndone(t *testing.T) {
	t.Parallel()
	c := openCanvas(t,
		`{"label": "go", "ellipse": {"cx": -150, "cy": 0, "rx": 260, "ry": 70, "angle": 10}}`,
		`{"label": "sql", "points": [[0, -90], [60, 140], [150, 40], [330, 120], [250, -20], [300, -130], [140, -40]]}`)
	library, before := c.exported(), c.stored().Curves

	for _, way := range []string{"", "Even out"} {
		shapes := c.countOutlines()
		if way == "" {
			c.click(`[data-action="tidy"]`)
		} else {
			c.click(`[data-action="tidyWays"]`)
			c.choose(way)
		}
		c.waitText(".toast", "Tidied up. Roundness")
		c.waitText(".toast", "%, worst curve ")
		c.waitCount(".zone", 3)
		if shapes() < 2 || reflect.DeepEqual(c.stored().Curves, before) {
			t.Fatal("the curves did not move, or did not glide")
		}
		c.screenshot("tidied")
		wantSame(t, "the library", c.exported(), library)

		c.click(".toast .action")
		c.waitText(".toast", "Undone")
		wantSame(t, "the curves", c.stored().Curves, before)
	}
}

func TestTidyUpSaysWhenNothingIsBetter(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("go", 0, 0, 150))
	c.keys("u")
	c.waitText(".toast", "Nothing better was found, so nothing changed. Roundness 100%, worst curve 100%, area error 0%")
}
