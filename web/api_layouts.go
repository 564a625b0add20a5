package web

import (
	"context"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

// layoutSteps is the total that a layout's progress counts up to.
const layoutSteps = 100

// layoutJSON has the fields of all requests that lay out.
type layoutJSON struct {
	Name     string          `json:"name"`
	Scope    []string        `json:"scope"`
	Tags     []string        `json:"tags"`
	Curves   []diagram.Curve `json:"curves"`
	Mode     string          `json:"mode"`
	Method   string          `json:"method"`
	KeepDots bool            `json:"keep_dots"`
	Tag      string          `json:"tag"`
	Zone     []string        `json:"zone"`
}

// layoutRequest is all that a layout needs of its request, which it may outlive.
type layoutRequest struct {
	layoutJSON
	library *store.Library
	ref     store.DiagramRef
	curve   int64
	options store.LayoutOptions
}

func (s *Server) readLayoutRequest(c *fiber.Ctx) (r layoutRequest, err error) {
	r.library = s.library(c)
	if c.Params("id") != "" {
		if r.ref, err = diagramRef(c); err != nil {
			return r, err
		}
	}
	if c.Params("curve") != "" {
		if r.curve, err = pathID(c, "curve"); err != nil {
			return r, err
		}
	}
	err = readJSON(c, &r.layoutJSON)
	r.options.Mode = r.Mode
	return r, err
}

// reporting returns the request with a listener to its progress.
func (r layoutRequest) reporting(progress func(done, total int)) layoutRequest {
	r.options.Progress = func(done float64) { progress(int(done*layoutSteps), layoutSteps) }
	return r
}

// layoutWrite makes the handler of a write that lays out, with the status of an answer that changed something.
func (s *Server) layoutWrite(status int, write func(context.Context, layoutRequest) (store.View, store.Step, error)) fiber.Handler {
	return func(c *fiber.Ctx) error {
		r, err := s.readLayoutRequest(c)
		if err != nil {
			return err
		}
		if wantsProgress(c) {
			s.streamJob(c, func(ctx context.Context, progress func(done, total int)) (any, error) {
				view, step, err := write(ctx, r.reporting(progress))
				return changeToJSON(view, step), err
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

func diagramCreate(ctx context.Context, r layoutRequest) (store.View, store.Step, error) {
	return r.library.CreateDiagram(ctx, store.NewDiagram{Name: r.Name, Scope: r.Scope, Tags: r.Tags, Curves: r.Curves, Layout: r.options})
}

func diagramLayOut(ctx context.Context, r layoutRequest) (store.View, store.Step, error) {
	return r.library.LayOut(ctx, r.ref, r.options)
}

func diagramTidy(ctx context.Context, r layoutRequest) (store.View, store.Step, error) {
	return r.library.Tidy(ctx, r.ref, store.TidyOptions{Method: r.Method, KeepDots: r.KeepDots, Progress: r.options.Progress})
}

func diagramFit(ctx context.Context, r layoutRequest) (store.View, store.Step, error) {
	return r.library.Fit(ctx, r.ref, store.Fit{Tag: r.Tag, Zone: r.Zone}, r.options)
}

func curveRemoveAndLayOut(ctx context.Context, r layoutRequest) (store.View, store.Step, error) {
	return r.library.RemoveCurveAndLayOut(ctx, r.ref, r.curve, r.options)
}

func diagramDrill(ctx context.Context, r layoutRequest) (store.View, store.Step, error) {
	return r.library.DrillInto(ctx, r.ref, r.Tags, r.options)
}

func (s *Server) previewCreate(c *fiber.Ctx) error {
	r, err := s.readLayoutRequest(c)
	if err != nil {
		return err
	}
	preview := func(ctx context.Context, progress func(done, total int)) (any, error) {
		p, err := r.library.Preview(ctx, r.Tags, r.Scope, r.reporting(progress).options)
		return fiber.Map{"curves": mapped(p.Curves, curveToJSON), "count": p.Count, "placed": p.Placed}, err
	}
	if wantsProgress(c) {
		s.streamJob(c, preview)
		return nil
	}
	answer, err := preview(c.UserContext(), func(int, int) {})
	if err != nil {
		return err
	}
	return c.JSON(answer)
}
