package web

import "github.com/gofiber/fiber/v2"

const contentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; " +
	"connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

var securityHeaders = [][2]string{
	{fiber.HeaderContentSecurityPolicy, contentSecurityPolicy},
	{fiber.HeaderXContentTypeOptions, "nosniff"},
	{fiber.HeaderXFrameOptions, "DENY"},
	// Bookmarked sites learn nothing, while our own forms keep the Origin that no-referrer would blank.
	{fiber.HeaderReferrerPolicy, "same-origin"},
	{"Cross-Origin-Opener-Policy", "same-origin"},
	{fiber.HeaderCacheControl, "no-store"},
}

func setSecurityHeaders(c *fiber.Ctx) error {
	for _, header := range securityHeaders {
		c.Set(header[0], header[1])
	}
	return c.Next()
}
