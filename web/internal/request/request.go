// Package request reads HTTP requests: their bodies and parameters, their limits in size and time, the
// root and the library in their paths, and their true origin behind a proxy.
package request

import (
	"strings"

	"github.com/gofiber/fiber/v2"
)

// A local is the key of something that middleware has learnt about a request.
type local int

const (
	cancelLocal local = iota
	bodyReadLocal
	siteLocal
	baseLocal
)

// IsAPI reports whether the request is for the JSON API.
func IsAPI(c *fiber.Ctx) bool {
	return strings.HasPrefix(c.Path(), "/api/")
}
