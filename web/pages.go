package web

import (
	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	pictures "github.com/eulermark/eulermark/diagram/render"
)

// pageInfo is what every page needs to know about its reader.
type pageInfo struct {
	AccountName string // empty if nobody is logged in
	CSRFToken   string
}

func pageInfoOf(c *fiber.Ctx) pageInfo {
	token, _ := c.Locals(csrfLocal).(string)
	return pageInfo{AccountName: account(c).Name, CSRFToken: token}
}

func render(c *fiber.Ctx, page templ.Component) error {
	c.Set(fiber.HeaderContentType, fiber.MIMETextHTMLCharsetUTF8)
	c.Response().ResetBody()
	return page.Render(c.UserContext(), c)
}

// showPage makes the handler of a page that needs only its reader, and fetches the rest from the API.
func showPage(page func(pageInfo) templ.Component) fiber.Handler {
	return func(c *fiber.Ctx) error { return render(c, page(pageInfoOf(c))) }
}

func (s *Server) tagsShow(c *fiber.Ctx) error {
	return render(c, tagsPage(pageInfoOf(c), pictures.Palette()))
}

func seeOther(c *fiber.Ctx, path string) error {
	return c.Redirect(path, fiber.StatusSeeOther)
}
