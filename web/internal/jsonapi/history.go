package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/pasttense"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/stream"
)

// HistoryShow answers GET /api/history/.
func (h *Handlers) HistoryShow(c *fiber.Ctx) error {
	history, err := h.library(c).History(c.UserContext())
	if err != nil {
		return err
	}
	named := func(step store.Step) fiber.Map {
		if step.ID == 0 {
			return nil
		}
		return fiber.Map{"step": step.ID, "summary": step.Summary, "message": pasttense.Of(step.Summary)}
	}
	return c.JSON(fiber.Map{"undo": named(history.Undo), "redo": named(history.Redo), "version": history.Version})
}

// StepUndo answers POST /api/undo/.
func (h *Handlers) StepUndo(c *fiber.Ctx) error {
	var body struct {
		Step int64 `json:"step"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	step, err := h.library(c).Undo(c.UserContext(), body.Step)
	if err != nil {
		return err
	}
	return c.JSON(payload.StepOf(step))
}

// StepRedo answers POST /api/redo/.
func (h *Handlers) StepRedo(c *fiber.Ctx) error {
	step, err := h.library(c).Redo(c.UserContext())
	if err != nil {
		return err
	}
	return c.JSON(payload.StepOf(step))
}

// EventList streams the library's version whenever it changes.
func (h *Handlers) EventList(c *fiber.Ctx) error {
	return stream.Events(h.Streamer, c, h.OpenStreams, auth.Account(c).ID, h.library(c).Watch)
}
