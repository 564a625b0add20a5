package web

import (
	"bytes"
	_ "embed" // for the directive below

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/request"
)

// openAPIFile is written by hand. Tests hold it against the routes and their replies.
//
//go:embed openapi.yaml
var openAPIFile []byte

// openAPIShow names the root and the library as the file's server.
func openAPIShow(c *fiber.Ctx) error {
	c.Set(fiber.HeaderContentType, "application/yaml")
	return c.Send(bytes.Replace(openAPIFile, []byte("servers: [{url: /}]"), []byte("servers: [{url: "+request.Base(c)+"/}]"), 1))
}
