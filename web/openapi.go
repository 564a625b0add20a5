package web

import (
	_ "embed" // for the directive below

	"github.com/gofiber/fiber/v2"
)

// openAPIFile is written by hand. Tests hold it against the routes and their replies.
//
//go:embed openapi.yaml
var openAPIFile []byte

func openAPIShow(c *fiber.Ctx) error {
	c.Set(fiber.HeaderContentType, "application/yaml")
	return c.Send(openAPIFile)
}
