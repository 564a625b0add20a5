package pages

import (
	"strings"
	"time"

	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/limits"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
	"github.com/eulermark/eulermark/web/internal/views"
)

// LoginShow answers GET /login.
func (h *Handlers) LoginShow(c *fiber.Ctx) error {
	next := nextPath(c, c.Query("next"))
	_, _, err := auth.LoggedIn(c, h.Store)
	if err == nil {
		return respond.SeeOther(c, next)
	}
	if auth.IsByProxy(c) { // a password would not help, since the header comes first
		return err
	}
	isFirstRun, err := h.isFirstRun(c)
	if err != nil {
		return err
	}
	form := views.LoginForm{Next: next, IsFirstRun: isFirstRun, ProviderName: h.SignOn.ProviderName}
	return views.Render(c, views.LoginPage(views.PageInfoOf(c), form))
}

// LoginCreate answers POST /login.
func (h *Handlers) LoginCreate(c *fiber.Ctx) error {
	form := views.LoginForm{Name: strings.TrimSpace(request.FormValue(c, "name")), Next: nextPath(c, request.FormValue(c, "next"))}
	login, err := h.guessPassword(c, h.chargesFor(c, form.Name), func() (store.Login, error) {
		return h.Store.LogIn(c.UserContext(), form.Name, request.FormValue(c, "password"))
	})
	if err != nil {
		return renderRefusal(c, err, func(reason string) templ.Component {
			form.Refusal, form.ProviderName = reason, h.SignOn.ProviderName
			return views.LoginPage(views.PageInfoOf(c), form)
		})
	}
	return auth.StartLogin(c, login, form.Next)
}

// LoginDelete answers POST /logout.
func (h *Handlers) LoginDelete(c *fiber.Ctx) error {
	if err := h.Store.LogOut(c.UserContext(), c.Cookies(auth.LoginCookie)); err != nil {
		return err
	}
	auth.ClearLogin(c)
	if auth.IsByProxy(c) {
		return h.logOutOfProxy(c)
	}
	return respond.SeeOther(c, request.Root(c)+"/login")
}

// chargesFor returns the budgets that an attempt to log in under this name counts against.
func (h *Handlers) chargesFor(c *fiber.Ctx, name string) []limits.Charge {
	known, err := h.Store.AccountOfBrowser(c.UserContext(), c.Cookies(auth.BrowserCookie))
	if err == nil && strings.EqualFold(known.Name, name) {
		return h.Logins.OfKnownBrowser(known.ID)
	}
	return h.Logins.OfStranger(h.Proxy.ClientAddress(c), name)
}

// guessPassword runs check if the budgets allow it. Only failures count against them.
func (h *Handlers) guessPassword(c *fiber.Ctx, charges []limits.Charge, check func() (store.Login, error)) (store.Login, error) {
	if wait := h.Logins.Take(charges, time.Now()); wait > 0 {
		return store.Login{}, problem.TooMany(c, "failed attempts", wait)
	}
	login, err := check()
	if err != nil {
		h.Log.Warn("password refused", "address", h.Proxy.ClientAddress(c))
		return store.Login{}, err
	}
	h.Logins.Refund(charges)
	return login, nil
}

// nextPath returns where to go after a login: to target if that is under the server's root, or else to the first page.
func nextPath(c *fiber.Ctx, target string) string {
	if path := localPath(target); strings.HasPrefix(path, request.Root(c)+"/") {
		return path
	}
	return request.Root(c) + "/"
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
