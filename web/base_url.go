package web

import (
	"cmp"

	"github.com/gofiber/fiber/v2"
)

// baseURL starts the links that are handed out. Unless the server has been told its URL, the request chooses the host.
func (s *Server) baseURL(c *fiber.Ctx) string {
	return cmp.Or(s.config.URL, siteOf(c))
}
