package web

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

type curveEditJSON struct {
	diagram.Curve
	Bookmarks []int64 `json:"bookmarks"`
}

func (body curveEditJSON) edit() store.CurveEdit {
	return store.CurveEdit{Curve: body.Curve, Bookmarks: body.Bookmarks}
}

func (s *Server) curveAdd(c *fiber.Ctx, ref store.DiagramRef, body curveEditJSON) (store.View, store.Step, error) {
	return s.library(c).AddCurve(c.UserContext(), ref, body.edit())
}

func (s *Server) curveUpdate(c *fiber.Ctx, ref store.DiagramRef, body curveEditJSON) (store.View, store.Step, error) {
	id, err := pathID(c, "curve")
	if err != nil {
		return store.View{}, store.Step{}, err
	}
	return s.library(c).UpdateCurve(c.UserContext(), ref, id, body.edit())
}

func (s *Server) curveDelete(c *fiber.Ctx) error {
	if c.Query("relayout") == "yes" {
		return s.layoutWrite(fiber.StatusOK, curveRemoveAndLayOut)(c)
	}
	return diagramWrite(fiber.StatusOK, s.curveRemove)(c)
}

func (s *Server) curveRemove(c *fiber.Ctx, ref store.DiagramRef, _ struct{}) (store.View, store.Step, error) {
	id, err := pathID(c, "curve")
	if err != nil {
		return store.View{}, store.Step{}, err
	}
	return s.library(c).RemoveCurve(c.UserContext(), ref, id)
}

func (s *Server) curveJudge(c *fiber.Ctx) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	var body struct {
		diagram.Curve
		Replaces     int64 `json:"curve"`
		ListEnclosed bool  `json:"enclosed"`
	}
	if err := readJSON(c, &body); err != nil {
		return err
	}
	trial := store.CurveTrial{Curve: body.Curve, Replaces: body.Replaces, ListEnclosed: body.ListEnclosed}
	verdict, err := s.library(c).JudgeCurve(c.UserContext(), id, trial)
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{
		"wellformed": len(verdict.Faults) == 0,
		"faults":     orEmpty(verdict.Faults),
		"enclosed":   mapped(verdict.Enclosed, enclosedToJSON),
	})
}
