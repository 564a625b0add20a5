package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/request"
)

// DotList answers GET /api/diagrams/:id/dots/.
func (h *Handlers) DotList(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	window, err := request.Window(c)
	if err != nil {
		return err
	}
	revealed, err := h.library(c).Reveal(c.UserContext(), id, window)
	if err != nil {
		return err
	}
	return c.JSON(payload.RevealedOf(revealed, ""))
}
