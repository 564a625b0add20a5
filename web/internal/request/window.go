package request

import (
	"math"
	"strconv"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

// Window reads the part of a diagram that a query names, and the spacing of its dots.
func Window(c *fiber.Ctx) (store.Window, error) {
	var x, y, width, height, spacing float64
	for _, param := range []struct {
		name   string
		value  *float64
		isSize bool
	}{{"x", &x, false}, {"y", &y, false}, {"width", &width, true}, {"height", &height, true}, {"spacing", &spacing, true}} {
		value, err := strconv.ParseFloat(c.Query(param.name), 64)
		if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			return store.Window{}, fiber.NewError(fiber.StatusBadRequest, "The query needs "+param.name+", which is a number.")
		}
		if param.isSize && value <= 0 {
			return store.Window{}, fiber.NewError(fiber.StatusBadRequest, "The "+param.name+" must be more than 0.")
		}
		*param.value = value
	}
	box := diagram.Rect{Min: diagram.Point{X: x, Y: y}, Max: diagram.Point{X: x + width, Y: y + height}}
	return store.Window{Box: box, Spacing: spacing}, nil
}
