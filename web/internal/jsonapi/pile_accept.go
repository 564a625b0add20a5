package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

// PileAccept answers POST /api/piles/accept/.
func (h *Handlers) PileAccept(c *fiber.Ctx) error {
	var body struct {
		Bookmarks    []int64   `json:"bookmarks"`
		Tags         []string  `json:"tags"`
		Rejected     []int64   `json:"rejected"`
		RejectedFrom *[]string `json:"rejected_from"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	step, err := h.library(c).AcceptPile(c.UserContext(), store.Acceptance(body))
	if err != nil {
		return err
	}
	respond.SetStep(c, step)
	return c.JSON(payload.StepOf(step))
}

// RejectionCreate answers POST /api/rejections/.
func (h *Handlers) RejectionCreate(c *fiber.Ctx) error {
	var body struct {
		selectionJSON
		Tags []string `json:"tags"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	step, err := h.library(c).Reject(c.UserContext(), body.Bookmarks, body.Tags)
	if err != nil {
		return err
	}
	respond.SetStep(c, step)
	return c.JSON(payload.StepOf(step))
}
