package web

import (
	"bytes"
	"compress/gzip"
	"io"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers"
)

// exportShow packs the export in memory, at about a tenth of its size, and
// streams it from there. A slow download then holds no database connection,
// and a failure is an error instead of a short file that passes for a backup.
// A dry run answers with the report instead.
func (s *Server) exportShow(c *fiber.Ctx) error {
	exporter, err := importers.ExporterFor(c.Query("format", "json"))
	if err != nil {
		return err
	}
	filter, err := bookmarkFilterOf(c)
	if err != nil {
		return err
	}
	options := importers.ExportOptions{Filter: filter, Folders: c.Query("folders")}
	isDryRun, err := importParameters(c.Queries()).dryRun()
	if err != nil {
		return err
	}
	if isDryRun {
		report, err := exporter.Export(c.UserContext(), s.library(c), options, io.Discard)
		if err != nil {
			return err
		}
		return c.JSON(report)
	}
	var packed bytes.Buffer
	packer, err := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	if err != nil {
		return err
	}
	if _, err := exporter.Export(c.UserContext(), s.library(c), options, packer); err != nil {
		return err
	}
	if err := packer.Close(); err != nil {
		return err
	}
	unpacker, err := gzip.NewReader(&packed)
	if err != nil {
		return err
	}
	c.Attachment("eulermark-" + time.Now().Format(time.DateOnly) + exporter.Extension)
	c.Set(fiber.HeaderContentType, exporter.MediaType)
	return c.SendStream(unpacker)
}
