package web

import "github.com/gofiber/fiber/v2"

const (
	framablePolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; " +
		"connect-src 'self'; manifest-src 'self'; form-action 'self'; base-uri 'none'"
	contentSecurityPolicy = framablePolicy + "; frame-ancestors 'none'"

	// An SVG file that is opened by itself is a document of this site. This one can do nothing but open links.
	picturePolicy = "default-src 'none'; frame-ancestors 'none'; " +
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

func setSecurityHeaders(c *fiber.Ctx) error {
	for _, header := range securityHeaders {
		c.Set(header[0], header[1])
	}
	return c.Next()
}

// setVisitorHeaders keeps a share's address from the sites that it links to, and from search engines.
func setVisitorHeaders(c *fiber.Ctx) {
	c.Set(fiber.HeaderReferrerPolicy, "no-referrer")
	c.Set(fiber.HeaderXRobotsTag, "noindex")
}

func allowFraming(c *fiber.Ctx) {
	c.Set(fiber.HeaderContentSecurityPolicy, framablePolicy)
	c.Response().Header.Del(fiber.HeaderXFrameOptions)
}

func sandboxPicture(c *fiber.Ctx) {
	c.Set(fiber.HeaderContentSecurityPolicy, picturePolicy)
	c.Response().Header.Del(openerPolicyHeader) // browsers may refuse a sandboxed document that has one
}
