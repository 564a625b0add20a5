// Package views holds the templ templates of all pages, and the types that they show.
// After editing a .templ file, run make generate.
package views

import (
	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/auth"
)

// PageInfo is what every page needs to know about its reader.
type PageInfo struct {
	AccountName string // empty if nobody is logged in
	CSRFToken   string
}

// PageInfoOf returns the page info of the request's sender.
func PageInfoOf(c *fiber.Ctx) PageInfo {
	return PageInfo{AccountName: auth.Account(c).Name, CSRFToken: auth.CSRFToken(c)}
}

// Render answers with a page.
func Render(c *fiber.Ctx, page templ.Component) error {
	c.Set(fiber.HeaderContentType, fiber.MIMETextHTMLCharsetUTF8)
	c.Response().ResetBody()
	return page.Render(c.UserContext(), c)
}
