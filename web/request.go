package web

import (
	"strings"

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
