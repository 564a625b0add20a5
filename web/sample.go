package web

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/store"
)

func (s *Server) sampleCreate(c *fiber.Ctx) error {
	report, err := importers.ImportSample(c.UserContext(), s.library(c))
	if err != nil {
		return err
	}
	noteStep(c, store.Step{ID: report.Step})
	return c.Status(fiber.StatusCreated).JSON(fiber.Map{"diagrams": append([]int64{}, report.Diagrams...)})
}
