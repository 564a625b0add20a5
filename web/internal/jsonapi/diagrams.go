package jsonapi

import (
	"strconv"
	"strings"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

// WithDiagram makes the handler of a write to the route's diagram: it reads the body, calls write, and answers with the diagram.
func WithDiagram[Body any](status int, write func(*fiber.Ctx, store.DiagramRef, Body) (store.View, store.Step, error)) fiber.Handler {
	return func(c *fiber.Ctx) error {
		ref, err := diagramRef(c)
		if err != nil {
			return err
		}
		var body Body
		if err := request.ReadJSON(c, &body); err != nil {
			return err
		}
		view, step, err := write(c, ref, body)
		if err != nil {
			return err
		}
		return answerChange(c.Status(status), view, step)
	}
}

// DiagramList answers GET /api/diagrams/.
func (h *Handlers) DiagramList(c *fiber.Ctx) error {
	diagrams, err := h.library(c).Diagrams(c.UserContext())
	if err != nil {
		return err
	}
	return answerList(c, diagrams, func(d store.DiagramSummary) payload.DiagramSummary { return payload.DiagramSummary(d) })
}

// DiagramShow answers GET /api/diagrams/:id/.
func (h *Handlers) DiagramShow(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	view, err := h.library(c).Diagram(c.UserContext(), id)
	if err != nil {
		return err
	}
	return sendDiagram(c, payload.DiagramOf(view))
}

type renameJSON struct {
	Name string `json:"name"`
}

// DiagramRename answers PATCH /api/diagrams/:id/.
func (h *Handlers) DiagramRename(c *fiber.Ctx, ref store.DiagramRef, body renameJSON) (store.View, store.Step, error) {
	return h.library(c).RenameDiagram(c.UserContext(), ref, body.Name)
}

// DiagramDelete answers DELETE /api/diagrams/:id/.
func (h *Handlers) DiagramDelete(c *fiber.Ctx) error {
	ref, err := diagramRef(c)
	if err != nil {
		return err
	}
	step, err := h.library(c).DeleteDiagram(c.UserContext(), ref)
	return respond.NoContent(c, step, err)
}

// MatchList answers GET /api/diagrams/:id/matches/.
func (h *Handlers) MatchList(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	matches, err := h.library(c).Matches(c.UserContext(), id, c.Query("q"))
	if err != nil {
		return err
	}
	return answerMatches(c, matches)
}

func answerMatches(c *fiber.Ctx, matches store.Matches) error {
	return c.JSON(fiber.Map{
		"count": matches.Count, "dots": lists.OrEmpty(matches.Dots), "hint": matches.Hint,
		"zones": lists.Map(matches.Zones, func(e store.TrayEntry) payload.TrayEntry { return payload.TrayEntry(e) }),
	})
}

func sendDiagram(c *fiber.Ctx, shown payload.Diagram) error {
	c.Set(fiber.HeaderETag, strconv.Quote(strconv.FormatInt(shown.Revision, 10)))
	return c.JSON(shown)
}

// answerChange answers a write to a diagram with the diagram.
func answerChange(c *fiber.Ctx, view store.View, step store.Step) error {
	respond.SetStep(c, step)
	return sendDiagram(c, payload.ChangedDiagramOf(view, step))
}

// diagramRef returns the route's diagram, at the revision that If-Match asks for, and with the curve that was last seen.
func diagramRef(c *fiber.Ctx) (ref store.DiagramRef, err error) {
	if ref.ID, err = request.PathID(c, "id"); err != nil {
		return ref, err
	}
	ref.CurveStamp = strings.Clone(c.Query("seen")) // a layout outlives the request's buffer
	match := strings.TrimSpace(c.Get(fiber.HeaderIfMatch))
	if match == "" || match == "*" {
		return ref, nil
	}
	// A proxy that compresses replies turns their ETag into a weak one.
	revision, err := strconv.ParseInt(strings.Trim(strings.TrimPrefix(match, "W/"), `"`), 10, 64)
	if err != nil {
		return ref, fiber.NewError(fiber.StatusPreconditionFailed, "If-Match must name a revision of the diagram, which is a number.")
	}
	ref.Revision = &revision
	return ref, nil
}
