package respond

import "github.com/gofiber/fiber/v2"

const (
	framablePolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; " +
		"connect-src 'self'; manifest-src 'self'; form-action 'self'; base-uri 'none'"
	contentSecurityPolicy = framablePolicy + "; frame-ancestors 'none'"

	// PicturePolicy lets an SVG file do nothing but open links. Opened by itself, it would count as a page of this site.
	PicturePolicy = "default-src 'none'; img-src data:; frame-ancestors 'none'; " +
		"sandbox allow-popups allow-popups-to-escape-sandbox allow-top-navigation-by-user-activation"

	openerPolicyHeader = "Cross-Origin-Opener-Policy"
)

var securityHeaders = [][2]string{
	{fiber.HeaderContentSecurityPolicy, contentSecurityPolicy},
	{fiber.HeaderXContentTypeOptions, "nosniff"},
	{fiber.HeaderXFrameOptions, "DENY"},
	// Bookmarked sites learn nothing, while our own forms keep the Origin that no-referrer would blank.
	{fiber.HeaderReferrerPolicy, "same-origin"},
	{openerPolicyHeader, "same-origin"},
	{fiber.HeaderCacheControl, "no-store"},
}

// SetSecurityHeaders is the middleware that sets the headers of every reply.
func SetSecurityHeaders(c *fiber.Ctx) error {
	for _, header := range securityHeaders {
		c.Set(header[0], header[1])
	}
	return c.Next()
}

// SetVisitorHeaders keeps a share's address from the sites that it links to, and from search engines.
func SetVisitorHeaders(c *fiber.Ctx) {
	c.Set(fiber.HeaderReferrerPolicy, "no-referrer")
	c.Set(fiber.HeaderXRobotsTag, "noindex")
}

// AllowFraming lets other sites show this reply in a frame.
func AllowFraming(c *fiber.Ctx) {
	c.Set(fiber.HeaderContentSecurityPolicy, framablePolicy)
	c.Response().Header.Del(fiber.HeaderXFrameOptions)
}

// SandboxPicture gives an SVG reply the policy PicturePolicy.
func SandboxPicture(c *fiber.Ctx) {
	c.Set(fiber.HeaderContentSecurityPolicy, PicturePolicy)
	c.Response().Header.Del(openerPolicyHeader) // browsers may refuse a sandboxed document that has one
}
