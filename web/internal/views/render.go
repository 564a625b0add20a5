// Package views holds the templ templates of all pages, and the types that they show.
// After editing a .templ file, run make generate.
package views

import (
	"strings"

	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/staticfiles"
)

// PageInfo is what every page needs to know about its reader.
type PageInfo struct {
	AccountName string // empty if nobody is logged in
	CSRFToken   string
	Library     store.Membership // zero on a page that is in no library

	root, base string // as request.Root and request.Base give them
}

// IsViewer reports whether the reader can only read the page's library.
func (p PageInfo) IsViewer() bool { return p.Library.Role == store.Viewer }

// windowTitle names a team library, so that tabs and windows tell where one is saving.
func (p PageInfo) windowTitle(title string) string {
	var parts []string
	if title != "" && title != "Eulermark" {
		parts = append(parts, title)
	}
	if p.Library.IsTeam {
		parts = append(parts, p.Library.Name)
	}
	return strings.Join(append(parts, "Eulermark"), " · ")
}

// readerAttributes are what static/js/membership.js and view-only.css read.
func (p PageInfo) readerAttributes() templ.Attributes {
	if p.AccountName == "" {
		return nil
	}
	attributes := templ.Attributes{"data-account": p.AccountName}
	if p.Library.IsTeam {
		attributes["data-team"], attributes["data-role"] = p.Library.Name, string(p.Library.Role)
	}
	return attributes
}

// iconsAddress leads to where the library's missing icons are fetched.
func (p PageInfo) iconsAddress() string {
	if p.Library.IsTeam {
		return p.InLibrary("/team#icons")
	}
	return p.AtRoot("/settings#icons")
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
	p := PageInfo{AccountName: auth.Account(c).Name, CSRFToken: auth.CSRFToken(c), Library: auth.Membership(c), root: request.Root(c), base: request.Base(c)}
	if !p.Library.IsTeam {
		p.base = p.root // the address may name a library that the reader cannot open
	}
	return p
}

// Render answers with a page.
func Render(c *fiber.Ctx, page templ.Component) error {
	c.Set(fiber.HeaderContentType, fiber.MIMETextHTMLCharsetUTF8)
	c.Response().ResetBody()
	return page.Render(c.UserContext(), c)
}
