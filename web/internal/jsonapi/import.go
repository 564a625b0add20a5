package jsonapi

import (
	"cmp"
	"context"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
	"github.com/eulermark/eulermark/web/internal/stream"
)

// ImportCreate answers POST /api/imports/.
func (h *Handlers) ImportCreate(c *fiber.Ctx) error {
	ctx, library := c.UserContext(), h.library(c)
	leave, err := library.AwaitImport(ctx)
	if err != nil {
		return err
	}
	isStreamed := false // then the job calls leave, after this handler has returned
	defer func() {
		if !isStreamed {
			leave()
		}
	}()
	upload, err := receiveImport(c, h.ReadOptions)
	if err != nil {
		return err
	}
	run := func(ctx context.Context, progress func(done, total int)) (ImportReportJSON, error) {
		options := store.ImportOptions{Source: cmp.Or(upload.name, "a file"), DryRun: upload.dryRun, Progress: progress}
		report, err := upload.file.Import(ctx, library, options)
		return importReportOf(report, upload.dryRun), err
	}
	if isStreamed = stream.WantsProgress(c); isStreamed {
		h.Streamer.Job(c, func(whileWanted context.Context, progress func(done, total int)) (any, error) {
			defer leave()
			if upload.dryRun {
				return run(whileWanted, progress)
			}
			// An import goes on if the page is closed, which ends the request's context.
			detached, cancel := context.WithTimeout(h.Lifetime.Working, request.TransferTimeout)
			defer cancel()
			return run(detached, progress)
		})
		return nil
	}
	report, err := run(ctx, nil)
	if err != nil {
		return err
	}
	respond.SetStep(c, store.Step{ID: report.Step})
	return c.JSON(report)
}

// SampleCreate answers POST /api/sample/.
func (h *Handlers) SampleCreate(c *fiber.Ctx) error {
	report, err := importers.ImportSample(c.UserContext(), h.library(c))
	if err != nil {
		return err
	}
	return answerNewDiagrams(c, report.Step, report.Diagrams)
}

// CopyCreate answers POST /api/copies/.
func (h *Handlers) CopyCreate(c *fiber.Ctx) error {
	var body struct {
		Key string `json:"key"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	if body.Key == "" {
		return problem.BadInput("key", "Name the share to copy: its key is what follows /s/ in its link.")
	}
	shared, err := h.OpenShare(c, body.Key)
	if err != nil {
		return err
	}
	report, err := importers.CopyShared(c.UserContext(), h.library(c), shared)
	if err != nil {
		return err
	}
	return answerNewDiagrams(c, report.Step, report.Diagrams)
}

func answerNewDiagrams(c *fiber.Ctx, step int64, diagrams []int64) error {
	respond.SetStep(c, store.Step{ID: step})
	return c.Status(fiber.StatusCreated).JSON(fiber.Map{"diagrams": lists.OrEmpty(diagrams)})
}
