package web

import (
	"strings"

	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

// A local is the key of something that middleware has learnt about a request.
type local int

const (
	accountLocal local = iota
	csrfLocal
	cancelLocal
	bodyReadLocal
	siteLocal
)

// account returns who sent the request: the zero Account on a public route.
func account(c *fiber.Ctx) store.Account {
	sender, _ := c.Locals(accountLocal).(store.Account)
	return sender
}

// library returns the sender's library, the only one that a handler may touch.
func (s *Server) library(c *fiber.Ctx) *store.Library {
	return s.store.Library(account(c).ID)
}

func isAPI(c *fiber.Ctx) bool {
	return strings.HasPrefix(c.Path(), "/api/")
}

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

func (s *Server) appShow(c *fiber.Ctx) error {
	return render(c, appPage(pageInfoOf(c)))
}
