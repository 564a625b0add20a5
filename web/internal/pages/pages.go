// Package pages handles the HTML pages and their forms: login, settings, accounts, and the pages that
// scripts fill in from the API. Their templates are in package views.
package pages

import (
	"log/slog"

	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	pictures "github.com/eulermark/eulermark/diagram/render"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/limits"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/views"
)

// Handlers holds what the pages need.
type Handlers struct {
	Store          *store.Store
	Log            *slog.Logger
	Proxy          request.Proxy
	Logins         *limits.Logins
	SignOn         SignOn
	MaxImportBytes int64 // the import page refuses a larger file before sending it
}

// Show makes the handler of a page that needs only its reader, and fetches the rest from the API.
func Show(page func(views.PageInfo) templ.Component) fiber.Handler {
	return func(c *fiber.Ctx) error { return views.Render(c, page(views.PageInfoOf(c))) }
}

// TagsShow answers GET /tags.
func (h *Handlers) TagsShow(c *fiber.Ctx) error {
	return views.Render(c, views.TagsPage(views.PageInfoOf(c), pictures.Palette()))
}

// renderRefusal shows a form again with the reason why it was refused. Faults of the server are passed on.
func renderRefusal(c *fiber.Ctx, err error, form func(reason string) templ.Component) error {
	p := problem.Of(err)
	if p.Status >= fiber.StatusInternalServerError {
		return err
	}
	return views.Render(c.Status(p.Status), form(p.Detail))
}

// ImportShow answers GET /import.
func (h *Handlers) ImportShow(c *fiber.Ctx) error {
	return views.Render(c, views.ImportPage(views.PageInfoOf(c), h.MaxImportBytes))
}
