package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/request"
)

type curveEditJSON struct {
	diagram.Curve
	Bookmarks []int64 `json:"bookmarks"`
	Mend      bool    `json:"mend"`
}

func (body curveEditJSON) edit() store.CurveEdit {
	return store.CurveEdit{Curve: body.Curve, Bookmarks: body.Bookmarks, Mend: body.Mend}
}

// CurveAdd answers POST /api/diagrams/:id/curves/.
func (h *Handlers) CurveAdd(c *fiber.Ctx, ref store.DiagramRef, body curveEditJSON) (store.View, store.Step, error) {
	return h.library(c).AddCurve(c.UserContext(), ref, body.edit())
}

// CurveUpdate answers PUT /api/diagrams/:id/curves/:curve/.
func (h *Handlers) CurveUpdate(c *fiber.Ctx, ref store.DiagramRef, body curveEditJSON) (store.View, store.Step, error) {
	id, err := request.PathID(c, "curve")
	if err != nil {
		return store.View{}, store.Step{}, err
	}
	return h.library(c).UpdateCurve(c.UserContext(), ref, id, body.edit())
}

// CurveDelete answers DELETE /api/diagrams/:id/curves/:curve/.
func (h *Handlers) CurveDelete(c *fiber.Ctx) error {
	if c.Query("relayout") == "yes" {
		return h.WithLayout(fiber.StatusOK, curveRemoveAndLayOut)(c)
	}
	return WithDiagram(fiber.StatusOK, h.curveRemove)(c)
}

func (h *Handlers) curveRemove(c *fiber.Ctx, ref store.DiagramRef, _ struct{}) (store.View, store.Step, error) {
	id, err := request.PathID(c, "curve")
	if err != nil {
		return store.View{}, store.Step{}, err
	}
	return h.library(c).RemoveCurve(c.UserContext(), ref, id)
}

// CurveJudge answers POST /api/diagrams/:id/verdict/.
func (h *Handlers) CurveJudge(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	var body struct {
		diagram.Curve
		Replaces     int64 `json:"curve"`
		ListEnclosed bool  `json:"enclosed"`
		Mend         bool  `json:"mend"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	trial := store.CurveTrial{Curve: body.Curve, Replaces: body.Replaces, ListEnclosed: body.ListEnclosed, Mend: body.Mend}
	verdict, err := h.library(c).JudgeCurve(c.UserContext(), id, trial)
	if err != nil {
		return err
	}
	answer := fiber.Map{
		"wellformed": len(verdict.Faults) == 0,
		"faults":     lists.OrEmpty(verdict.Faults),
		"enclosed":   lists.Map(verdict.Enclosed, payload.EnclosedOf),
	}
	if verdict.Mended != nil {
		answer["mended"] = verdict.Mended
	}
	return c.JSON(answer)
}
