package web

import (
	"strings"

	"github.com/gofiber/fiber/v2"
)

// authenticate lets a request pass only if it has an API token or a login.
func (s *Server) authenticate(c *fiber.Ctx) error {
	key, _ := apiKey(c)
	sender, err := s.store.AccountOfToken(c.UserContext(), key)
	if err != nil {
		return err
	}
	c.Locals(accountLocal, sender)
	return c.Next()
}

func apiKey(c *fiber.Ctx) (string, bool) {
	scheme, key, _ := strings.Cut(c.Get(fiber.HeaderAuthorization), " ")
	return strings.TrimSpace(key), strings.EqualFold(scheme, "Token") || strings.EqualFold(scheme, "Bearer")
}
