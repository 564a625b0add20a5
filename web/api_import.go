package web

import (
	"cmp"
	"context"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/store"
)

func (s *Server) importCreate(c *fiber.Ctx) error {
	ctx, library := c.UserContext(), s.library(c)
	leave, err := library.AwaitImport(ctx)
	if err != nil {
		return err
	}
	isStreamed := false // then the turn outlasts this handler
	defer func() {
		if !isStreamed {
			leave()
		}
	}()
	upload, err := receiveImport(c, s.readOptions())
	if err != nil {
		return err
	}
	run := func(ctx context.Context, progress func(done, total int)) (importReportJSON, error) {
		options := store.ImportOptions{Source: cmp.Or(upload.name, "a file"), DryRun: upload.dryRun, Progress: progress}
		report, err := upload.file.Import(ctx, library, options)
		return importReportOf(report, upload.dryRun), err
	}
	if isStreamed = wantsProgress(c); isStreamed {
		s.streamJob(c, func(whileWanted context.Context, progress func(done, total int)) (any, error) {
			defer leave()
			if upload.dryRun {
				return run(whileWanted, progress)
			}
			// An import goes on if the page is closed, which ends the request's context.
			regardless, cancel := context.WithTimeout(s.working, transferTimeout)
			defer cancel()
			return run(regardless, progress)
		})
		return nil
	}
	report, err := run(ctx, nil)
	if err != nil {
		return err
	}
	noteStep(c, store.Step{ID: report.Step})
	return c.JSON(report)
}

func (s *Server) sampleCreate(c *fiber.Ctx) error {
	report, err := importers.ImportSample(c.UserContext(), s.library(c))
	if err != nil {
		return err
	}
	return answerNewDiagrams(c, report.Step, report.Diagrams)
}

func (s *Server) copyCreate(c *fiber.Ctx) error {
	var body struct {
		Key string `json:"key"`
	}
	if err := readJSON(c, &body); err != nil {
		return err
	}
	if body.Key == "" {
		return badInput("key", "Name the share to copy: its key is what follows /s/ in its link.")
	}
	shared, err := s.admitVisitor(c, body.Key)
	if err != nil {
		return err
	}
	report, err := importers.CopyShared(c.UserContext(), s.library(c), shared)
	if err != nil {
		return err
	}
	return answerNewDiagrams(c, report.Step, report.Diagrams)
}

func answerNewDiagrams(c *fiber.Ctx, step int64, diagrams []int64) error {
	noteStep(c, store.Step{ID: step})
	return c.Status(fiber.StatusCreated).JSON(fiber.Map{"diagrams": orEmpty(diagrams)})
}
