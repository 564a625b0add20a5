package jsonapi

import (
	"context"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/stream"
)

// layoutSteps is the total that a layout's progress counts up to.
const layoutSteps = 100

// layoutJSON has the fields of all requests that lay out.
type layoutJSON struct {
	Name      string          `json:"name"`
	Scope     []string        `json:"scope"`
	Tags      []string        `json:"tags"`
	Curves    []diagram.Curve `json:"curves"`
	Mode      string          `json:"mode"`
	Method    string          `json:"method"`
	KeepDots  bool            `json:"keep_dots"`
	Tag       string          `json:"tag"`
	Zone      []string        `json:"zone"`
	Drawn     *diagram.Curve  `json:"curve"`
	Replaces  int64           `json:"replaces"`
	DropEmpty bool            `json:"drop_empty"`
}

// layoutRequest is a copy of what a layout needs from its request, because the layout may outlive the handler.
type layoutRequest struct {
	layoutJSON
	library *store.Library
	ref     store.DiagramRef
	curve   int64
	options store.LayoutOptions
}

func (h *Handlers) readLayoutRequest(c *fiber.Ctx) (r layoutRequest, err error) {
	r.library = h.library(c)
	if c.Params("id") != "" {
		if r.ref, err = diagramRef(c); err != nil {
			return r, err
		}
	}
	if c.Params("curve") != "" {
		if r.curve, err = request.PathID(c, "curve"); err != nil {
			return r, err
		}
	}
	err = request.ReadJSON(c, &r.layoutJSON)
	r.options.Mode, r.options.DropEmpty = r.Mode, r.DropEmpty
	return r, err
}

// reporting returns the request with a listener to its progress.
func (r layoutRequest) reporting(progress func(done, total int)) layoutRequest {
	r.options.Progress = func(done float64) { progress(int(done*layoutSteps), layoutSteps) }
	return r
}

// WithLayout makes the handler of a write that computes a layout, and streams its progress if asked to.
// The answer has the given status if something changed.
func (h *Handlers) WithLayout(status int, write func(context.Context, layoutRequest) (store.View, store.Step, error)) fiber.Handler {
	return func(c *fiber.Ctx) error {
		r, err := h.readLayoutRequest(c)
		if err != nil {
			return err
		}
		if stream.WantsProgress(c) {
			h.Streamer.Job(c, func(ctx context.Context, progress func(done, total int)) (any, error) {
				view, step, err := write(ctx, r.reporting(progress))
				return payload.ChangedDiagramOf(view, step), err
			})
			return nil
		}
		view, step, err := write(c.UserContext(), r)
		if err != nil {
			return err
		}
		if step.ID != 0 {
			c.Status(status)
		}
		return answerChange(c, view, step)
	}
}

// DiagramCreate answers POST /api/diagrams/.
func DiagramCreate(ctx context.Context, r layoutRequest) (store.View, store.Step, error) {
	return r.library.CreateDiagram(ctx, store.NewDiagram{Name: r.Name, Scope: r.Scope, Tags: r.Tags, Curves: r.Curves, Layout: r.options})
}

// DiagramLayOut answers POST /api/diagrams/:id/layout/.
func DiagramLayOut(ctx context.Context, r layoutRequest) (store.View, store.Step, error) {
	return r.library.LayOut(ctx, r.ref, r.options)
}

// DiagramTidy answers POST /api/diagrams/:id/tidy/.
func DiagramTidy(ctx context.Context, r layoutRequest) (store.View, store.Step, error) {
	return r.library.Tidy(ctx, r.ref, store.TidyOptions{Method: r.Method, KeepDots: r.KeepDots, Progress: r.options.Progress})
}

// DiagramFit answers POST /api/diagrams/:id/fit/.
func DiagramFit(ctx context.Context, r layoutRequest) (store.View, store.Step, error) {
	return r.library.Fit(ctx, r.ref, store.Fit{Tag: r.Tag, Zone: r.Zone, Curve: r.Drawn, Replaces: r.Replaces}, r.options)
}

func curveRemoveAndLayOut(ctx context.Context, r layoutRequest) (store.View, store.Step, error) {
	return r.library.RemoveCurveAndLayOut(ctx, r.ref, r.curve, r.options)
}

// DiagramDrill answers POST /api/diagrams/:id/drill/.
func DiagramDrill(ctx context.Context, r layoutRequest) (store.View, store.Step, error) {
	return r.library.DrillInto(ctx, r.ref, r.Tags, r.options)
}

// PreviewCreate answers POST /api/previews/.
func (h *Handlers) PreviewCreate(c *fiber.Ctx) error {
	r, err := h.readLayoutRequest(c)
	if err != nil {
		return err
	}
	preview := func(ctx context.Context, progress func(done, total int)) (any, error) {
		p, err := r.library.Preview(ctx, r.Tags, r.Scope, r.reporting(progress).options)
		return fiber.Map{"curves": lists.Map(p.Curves, payload.CurveOf), "count": p.Count, "placed": p.Placed}, err
	}
	if stream.WantsProgress(c) {
		h.Streamer.Job(c, preview)
		return nil
	}
	answer, err := preview(c.UserContext(), func(int, int) {})
	if err != nil {
		return err
	}
	return c.JSON(answer)
}
