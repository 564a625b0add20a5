package web

import (
	"net/url"
	"strings"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

// authenticate lets a request pass only if it has an API token or a login.
// A token opens the API alone, so that it cannot make further tokens.
func (s *Server) authenticate(c *fiber.Ctx) error {
	if key, found := apiKey(c); found && isAPI(c) {
		sender, err := s.store.AccountOfToken(c.UserContext(), key)
		if err != nil {
			return err
		}
		c.Locals(accountLocal, sender)
		return c.Next()
	}

	key := c.Cookies(loginCookie)
	if key == "" && isAPI(c) {
		return fiber.NewError(fiber.StatusUnauthorized, "Log in, or send the header “Authorization: Token KEY”.")
	}
	sender, err := s.store.AccountOfLogin(c.UserContext(), key)
	if isRefusal(err, store.Denied) && !isAPI(c) {
		return seeOther(c, loginPath(c))
	}
	if err != nil {
		return err
	}
	c.Locals(accountLocal, sender)
	c.Locals(csrfLocal, csrfTokenOf(key))
	return c.Next()
}

// apiKey ignores other schemes, such as the Basic of a proxy's own login.
func apiKey(c *fiber.Ctx) (key string, found bool) {
	scheme, key, _ := strings.Cut(c.Get(fiber.HeaderAuthorization), " ")
	return strings.TrimSpace(key), strings.EqualFold(scheme, "Token") || strings.EqualFold(scheme, "Bearer")
}

// loginPath is the login page, told to come back to this request's page.
func loginPath(c *fiber.Ctx) string {
	here := string(c.Request().URI().RequestURI())
	if c.Method() != fiber.MethodGet || here == "/" {
		return "/login"
	}
	return "/login?next=" + url.QueryEscape(here)
}

// localPath returns target if a browser would take it for a path on this site, and "/" otherwise.
func localPath(target string) string {
	// Browsers read a backslash as a slash, and drop tabs and line breaks.
	misleading := func(r rune) bool { return r == '\\' || r <= ' ' || r > '~' }
	if !strings.HasPrefix(target, "/") || strings.HasPrefix(target, "//") || strings.ContainsFunc(target, misleading) {
		return "/"
	}
	return target
}
