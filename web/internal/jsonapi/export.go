package jsonapi

import (
	"context"
	"io"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/web/internal/stream"
)

// ExportShow streams an export. A dry run answers with its report instead.
func (h *Handlers) ExportShow(c *fiber.Ctx) error {
	exporter, err := importers.ExporterFor(c.Query("format", "json"))
	if err != nil {
		return err
	}
	filter, err := bookmarkFilterOf(c)
	if err != nil {
		return err
	}
	library, options := h.library(c), importers.ExportOptions{Filter: filter, Folders: c.Query("folders")}
	isDryRun, err := importParameters(c.Queries()).dryRun()
	if err != nil {
		return err
	}
	if isDryRun {
		report, err := exporter.Export(c.UserContext(), library, options, io.Discard)
		if err != nil {
			return err
		}
		return c.JSON(report)
	}
	file, err := h.Streamer.Download(c.UserContext(), func(ctx context.Context, w io.Writer) error {
		_, err := exporter.Export(ctx, library, options, w)
		return err
	})
	if err != nil {
		return err
	}
	c.Attachment("eulermark-" + time.Now().Format(time.DateOnly) + exporter.Extension)
	c.Set(fiber.HeaderContentType, exporter.MediaType)
	return c.SendStream(stream.ForMember(library, file))
}
