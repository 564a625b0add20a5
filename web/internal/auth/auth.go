// Package auth finds out who sent a request, from an API token or a login cookie, and which library it
// acts on. It guards forms against CSRF.
package auth

import (
	"net/url"
	"strings"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

// A local is the key under which this package keeps something about a request.
type local int

const (
	accountLocal local = iota
	csrfLocal
	bindingLocal
	libraryLocal
)

// An Authenticator finds out which account sent a request.
type Authenticator struct{ Store *store.Store }

// Authenticate lets a request pass only if it has an API token or a login.
// A token opens the API alone, so that it cannot make further tokens.
func (a Authenticator) Authenticate(c *fiber.Ctx) error {
	if key, found := APIKey(c); found && request.IsAPI(c) {
		if err := a.CheckToken(c, key); err != nil {
			return err
		}
		return c.Next()
	}

	if !HasLogin(c) && request.IsAPI(c) {
		return fiber.NewError(fiber.StatusUnauthorized, "Log in, or send the header “Authorization: Token KEY”.")
	}
	err := Recognize(c, a.Store)
	if problem.IsRefusal(err, store.Denied) && !request.IsAPI(c) {
		return respond.SeeOther(c, loginPath(c))
	}
	if err != nil {
		return err
	}
	return c.Next()
}

// CheckToken records the holder of an API token as the request's sender, with the library that it is bound to.
func (a Authenticator) CheckToken(c *fiber.Ctx, key string) error {
	sender, library, err := a.Store.TokenHolder(c.UserContext(), key)
	if err != nil {
		return err
	}
	SetAccount(c, sender)
	c.Locals(bindingLocal, library)
	return nil
}

// APIKey returns the token in the Authorization header. It ignores other schemes, such as the Basic of a proxy's own login.
func APIKey(c *fiber.Ctx) (key string, found bool) {
	scheme, key, _ := strings.Cut(c.Get(fiber.HeaderAuthorization), " ")
	return strings.TrimSpace(key), strings.EqualFold(scheme, "Token") || strings.EqualFold(scheme, "Bearer")
}

// loginPath is the login page, told to come back to this request's page.
func loginPath(c *fiber.Ctx) string {
	here := request.Base(c) + string(c.Request().URI().RequestURI())
	if c.Method() != fiber.MethodGet || here == request.Root(c)+"/" {
		return request.Root(c) + "/login"
	}
	return request.Root(c) + "/login?next=" + url.QueryEscape(here)
}

// Account returns who sent the request: the zero Account on a public route.
func Account(c *fiber.Ctx) store.Account {
	sender, _ := c.Locals(accountLocal).(store.Account)
	return sender
}

// SetAccount records who sent the request, once its credentials have been checked.
func SetAccount(c *fiber.Ctx, sender store.Account) { c.Locals(accountLocal, sender) }

// HasToken reports whether the request carries an API token, valid or not.
func HasToken(c *fiber.Ctx) bool {
	_, found := APIKey(c)
	return found
}

// RequireOwner is the middleware that refuses every account but the server's owner.
func RequireOwner(c *fiber.Ctx) error {
	if !Account(c).IsOwner {
		return fiber.NewError(fiber.StatusForbidden, "Only the owner of this server can manage its accounts.")
	}
	return c.Next()
}
