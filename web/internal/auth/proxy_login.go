package auth

import (
	"context"
	"fmt"
	"strings"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
)

// Identities finds the accounts of people whom a provider or a proxy has named.
type Identities struct {
	Store         *store.Store
	RefuseUnknown bool // instead of making an account for an identity that has none
}

// Account returns the identity's account, which is made if need be and if that is allowed.
func (i Identities) Account(ctx context.Context, identity store.ExternalIdentity) (store.Account, error) {
	account, err := i.Store.AccountOfIdentity(ctx, identity)
	switch {
	case !problem.IsRefusal(err, store.NotFound):
		return account, err
	case i.RefuseUnknown:
		message := fmt.Sprintf("You have no account on this server. Its owner can link one to your subject, “%s”.", identity.Subject)
		return store.Account{}, &store.Error{Kind: store.Denied, Message: message}
	}
	return i.Store.AddAccountForIdentity(ctx, identity)
}

// A ProxyLogin believes a header in which a trusted proxy names the sender. It stores no login,
// so a person loses access with the first request that the proxy does not vouch for.
type ProxyLogin struct {
	Identities

	Header string // empty if there is no such login
	Proxy  request.Proxy
}

// A vouching is what a proxy has said about a request.
type vouching struct {
	Identities

	subject string
}

type vouchingLocal struct{}

// NoteSubject is the middleware that reads the header. The account is looked up only by routes that need one.
func (p ProxyLogin) NoteSubject(c *fiber.Ctx) error {
	if p.Header == "" || !p.Proxy.IsTrustedPeer(c) {
		return c.Next()
	}
	values := c.Request().Header.PeekAll(p.Header)
	if len(values) > 1 { // a proxy that adds its line instead of replacing the client's
		return fiber.NewError(fiber.StatusBadRequest, "The header "+p.Header+" is repeated, so it is unclear who sent the request.")
	}
	if len(values) == 1 {
		if subject := strings.Trim(string(values[0]), " \t"); subject != "" {
			c.Locals(vouchingLocal{}, vouching{p.Identities, subject})
			c.Request().Header.DelCookie(LoginCookie) // it may be that of whoever used the browser before
		}
	}
	return c.Next()
}

// IsByProxy reports whether a proxy has named the sender.
func IsByProxy(c *fiber.Ctx) bool { return c.Locals(vouchingLocal{}) != nil }

// HasLogin reports whether the request has a login, valid or not: a cookie, or a proxy's header.
func HasLogin(c *fiber.Ctx) bool { return IsByProxy(c) || c.Cookies(LoginCookie) != "" }

// LoggedIn returns the account that the browser is logged in to, and the CSRF token of its pages.
// If there is none, the error is a store.Denied refusal.
func LoggedIn(c *fiber.Ctx, st *store.Store) (account store.Account, csrfToken string, err error) {
	vouched, isByProxy := c.Locals(vouchingLocal{}).(vouching)
	if !isByProxy {
		key := c.Cookies(LoginCookie)
		account, err = st.AccountOfLogin(c.UserContext(), key)
		return account, CSRFTokenOf(key), err
	}
	account, err = vouched.Account(c.UserContext(), store.ExternalIdentity{Issuer: store.ProxyIssuer, Subject: vouched.subject, Label: vouched.subject})
	// The proxy adds its header to other sites' requests too, so the token needs a secret. With the account
	// in it, a page that one person left open cannot write to the library of the next.
	return account, CSRFTokenOf(fmt.Sprint(account.ID, ":", formSecret(c))), err
}

// Recognize records whoever is logged in as the request's sender.
func Recognize(c *fiber.Ctx, st *store.Store) error {
	account, csrfToken, err := LoggedIn(c, st)
	if err == nil {
		SetAccount(c, account)
		c.Locals(csrfLocal, csrfToken)
	}
	return err
}
