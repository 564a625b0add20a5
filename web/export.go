package web

import (
	"bytes"
	"compress/gzip"
	"errors"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers"
)

// exportShow packs the export in memory, at about a tenth of its size, and
// streams it from there. A slow download then holds no database connection,
// and a failure is an error instead of a short file that passes for a backup.
func (s *Server) exportShow(c *fiber.Ctx) error {
	exporter, err := importers.ExporterFor(c.Query("format", "json"))
	if err != nil {
		return err
	}
	var packed bytes.Buffer
	packer, err := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	if err != nil {
		return err
	}
	if err := errors.Join(exporter.Export(c.UserContext(), s.library(c), packer), packer.Close()); err != nil {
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
