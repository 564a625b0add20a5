package web

import (
	"cmp"
	"strings"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/store"
)

type importReportJSON struct {
	Format    string        `json:"format"`
	DryRun    bool          `json:"dry_run"`
	Added     int           `json:"added"`
	Merged    int           `json:"merged"`
	Unchanged int           `json:"unchanged"`
	Skipped   []skippedJSON `json:"skipped"`
	NewTags   []string      `json:"new_tags"`
	Diagrams  []int64       `json:"diagrams"`
	Warnings  []string      `json:"warnings"`
	Step      int64         `json:"step"`
}

type skippedJSON struct {
	What   string `json:"what"`
	Reason string `json:"reason"`
}

func importReportOf(report importers.Report, dryRun bool) importReportJSON {
	skipped := make([]skippedJSON, len(report.Skipped))
	for i, entry := range report.Skipped {
		skipped[i] = skippedJSON(entry)
	}
	return importReportJSON{
		Format: report.Format, DryRun: dryRun, Step: report.Step,
		Added: report.Added, Merged: report.Merged, Unchanged: report.Unchanged, Skipped: skipped,
		NewTags:  append([]string{}, report.NewTags...),
		Diagrams: append([]int64{}, report.Diagrams...),
		Warnings: append([]string{}, report.Warnings...),
	}
}

func (s *Server) importShow(c *fiber.Ctx) error {
	return render(c, importPage(pageInfoOf(c)))
}

func (s *Server) importCreate(c *fiber.Ctx) error {
	upload, err := receiveImport(c)
	if err != nil {
		return err
	}
	ctx, library := c.UserContext(), s.library(c)
	run := func(progress func(done, total int)) (importReportJSON, error) {
		options := store.ImportOptions{Source: cmp.Or(upload.name, "a file"), DryRun: upload.dryRun, Progress: progress}
		report, err := upload.file.Import(ctx, library, options)
		return importReportOf(report, upload.dryRun), err
	}
	if strings.Contains(c.Get(fiber.HeaderAccept), mimeNDJSON) {
		s.streamImport(c, run)
		return nil
	}
	report, err := run(nil)
	if err != nil {
		return err
	}
	noteStep(c, store.Step{ID: report.Step})
	return c.JSON(report)
}
