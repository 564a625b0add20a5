// Package respond holds the parts of HTTP replies that all handlers use: headers, redirects and cached files.
package respond

import (
	"strconv"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

// StepHeader names the step of the history that a request made.
const StepHeader = "Eulermark-Step"

// SetStep tells the client which step of the history its request made.
func SetStep(c *fiber.Ctx, step store.Step) {
	if step.ID != 0 {
		c.Set(StepHeader, strconv.FormatInt(step.ID, 10))
	}
}

// NoContent answers a write that has nothing to show.
func NoContent(c *fiber.Ctx, step store.Step, err error) error {
	if err != nil {
		return err
	}
	SetStep(c, step)
	return c.Status(fiber.StatusNoContent).Send(nil)
}

// SeeOther redirects a browser to path.
func SeeOther(c *fiber.Ctx, path string) error {
	return c.Redirect(path, fiber.StatusSeeOther)
}
