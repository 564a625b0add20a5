package web

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

// diagramWrite makes the handler of a write to the route's diagram: it reads
// the body, has write carry it out, and answers with the diagram.
func diagramWrite[Body any](status int, write func(*fiber.Ctx, store.DiagramRef, Body) (store.View, store.Step, error)) fiber.Handler {
	return func(c *fiber.Ctx) error {
		ref, err := diagramRef(c)
		if err != nil {
			return err
		}
		var body Body
		if err := readJSON(c, &body); err != nil {
			return err
		}
		view, step, err := write(c, ref, body)
		if err != nil {
			return err
		}
		return answerChange(c.Status(status), view, step)
	}
}

func (s *Server) diagramList(c *fiber.Ctx) error {
	diagrams, err := s.library(c).Diagrams(c.UserContext())
	if err != nil {
		return err
	}
	return answerList(c, diagrams, func(d store.DiagramSummary) diagramSummaryJSON { return diagramSummaryJSON(d) })
}

func (s *Server) diagramShow(c *fiber.Ctx) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	view, err := s.library(c).Diagram(c.UserContext(), id)
	if err != nil {
		return err
	}
	return sendDiagram(c, diagramToJSON(view))
}

type renameJSON struct {
	Name string `json:"name"`
}

func (s *Server) diagramRename(c *fiber.Ctx, ref store.DiagramRef, body renameJSON) (store.View, store.Step, error) {
	return s.library(c).RenameDiagram(c.UserContext(), ref, body.Name)
}

func (s *Server) diagramDelete(c *fiber.Ctx) error {
	ref, err := diagramRef(c)
	if err != nil {
		return err
	}
	step, err := s.library(c).DeleteDiagram(c.UserContext(), ref)
	return answerDone(c, step, err)
}

func (s *Server) matchList(c *fiber.Ctx) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	matches, err := s.library(c).Matches(c.UserContext(), id, c.Query("q"))
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{
		"count": matches.Count, "dots": orEmpty(matches.Dots), "hint": matches.Hint,
		"zones": mapped(matches.Zones, func(e store.TrayEntry) trayJSON { return trayJSON(e) }),
	})
}
