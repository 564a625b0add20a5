package web

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/pasttense"
)

type stepJSON struct {
	Step     int64    `json:"step"`
	Summary  string   `json:"summary"`
	Message  string   `json:"message"`
	Gained   []string `json:"gained"`
	Lost     []string `json:"lost"`
	Left     []string `json:"left"`
	Diagrams []int64  `json:"diagrams"`
}

// stepToJSON gives nil where there is no step.
func stepToJSON(step store.Step) *stepJSON {
	if step.ID == 0 {
		return nil
	}
	return &stepJSON{
		Step: step.ID, Summary: step.Summary, Message: pasttense.Of(step.Summary),
		Gained: orEmpty(step.Gained), Lost: orEmpty(step.Lost),
		Left: orEmpty(step.Left), Diagrams: orEmpty(step.Diagrams),
	}
}

func (s *Server) historyShow(c *fiber.Ctx) error {
	history, err := s.library(c).History(c.UserContext())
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

func (s *Server) stepUndo(c *fiber.Ctx) error {
	var body struct {
		Step int64 `json:"step"`
	}
	if err := readJSON(c, &body); err != nil {
		return err
	}
	step, err := s.library(c).Undo(c.UserContext(), body.Step)
	if err != nil {
		return err
	}
	return c.JSON(stepToJSON(step))
}

func (s *Server) stepRedo(c *fiber.Ctx) error {
	step, err := s.library(c).Redo(c.UserContext())
	if err != nil {
		return err
	}
	return c.JSON(stepToJSON(step))
}
