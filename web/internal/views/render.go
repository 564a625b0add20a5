// Package views holds the templ templates of all pages, and the types that they show.
// After editing a .templ file, run make generate.
package views

import (
	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/staticfiles"
)

// PageInfo is what every page needs to know about its reader.
type PageInfo struct {
	AccountName string // empty if nobody is logged in
	CSRFToken   string

	root, base string // as request.Root and request.Base give them
}

// AtRoot returns the address of a path that belongs to no library, such as /settings.
func (p PageInfo) AtRoot(path string) string { return p.root + path }

// InLibrary returns the address of a path in the page's library, such as /tags.
func (p PageInfo) InLibrary(path string) string { return p.base + path }

// staticFile returns the address of an embedded file.
func (p PageInfo) staticFile(name string) string { return p.AtRoot(staticfiles.URL(name)) }

// VisitorInfoOf returns the page info for a share, which is cached, and so must not depend on a library in the path.
func VisitorInfoOf(c *fiber.Ctx) PageInfo {
	return PageInfo{root: request.Root(c), base: request.Root(c)}
}

// PageInfoOf returns the page info of the request's sender.
func PageInfoOf(c *fiber.Ctx) PageInfo {
	return PageInfo{AccountName: auth.Account(c).Name, CSRFToken: auth.CSRFToken(c), root: request.Root(c), base: request.Base(c)}
}

// Render answers with a page.
func Render(c *fiber.Ctx, page templ.Component) error {
	c.Set(fiber.HeaderContentType, fiber.MIMETextHTMLCharsetUTF8)
	c.Response().ResetBody()
	return page.Render(c.UserContext(), c)
}
