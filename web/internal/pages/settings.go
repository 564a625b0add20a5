package pages

import (
	"cmp"
	"strconv"

	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
	"github.com/eulermark/eulermark/web/internal/views"
)

// SettingsShow answers GET /settings.
func (h *Handlers) SettingsShow(c *fiber.Ctx) error {
	return h.renderSettings(c, views.SettingsView{PasswordChanged: c.Query("password") == "changed"})
}

// PasswordChange answers POST /settings/password.
func (h *Handlers) PasswordChange(c *fiber.Ctx) error {
	login, err := h.changePassword(c)
	if err != nil {
		return h.refuseSettings(c, err, func(reason string) views.SettingsView { return views.SettingsView{PasswordRefusal: reason} })
	}
	return startLoginAgain(c, login, request.Root(c)+"/settings?password=changed")
}

func (h *Handlers) changePassword(c *fiber.Ctx) (store.Login, error) {
	password, err := newPassword(c)
	if err != nil {
		return store.Login{}, err
	}
	id := auth.Account(c).ID
	if !auth.Account(c).HasPassword {
		return h.Store.AddPassword(c.UserContext(), id, password)
	}
	return h.guessPassword(c, h.Logins.OfKnownBrowser(id), func() (store.Login, error) {
		return h.Store.ChangePassword(c.UserContext(), id, request.FormValue(c, "current"), password)
	})
}

// TokenCreate answers POST /settings/tokens.
func (h *Handlers) TokenCreate(c *fiber.Ctx) error {
	key, err := h.addToken(c)
	if err != nil {
		return h.refuseSettings(c, err, func(reason string) views.SettingsView { return views.SettingsView{TokenRefusal: reason} })
	}
	return h.renderSettings(c, views.SettingsView{NewKey: key})
}

func (h *Handlers) addToken(c *fiber.Ctx) (key string, err error) {
	library, err := strconv.ParseInt(cmp.Or(request.FormValue(c, "library"), "0"), 10, 64)
	if err != nil {
		return "", problem.BadInput("library", "Choose one of the libraries in the list.")
	}
	return h.Store.AddLibraryToken(c.UserContext(), auth.Account(c).ID, library, request.FormValue(c, "name"))
}

// TokenRevoke answers POST /settings/tokens/:id/revoke.
func (h *Handlers) TokenRevoke(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	if err := h.Store.RevokeToken(c.UserContext(), auth.Account(c).ID, id); err != nil {
		return err
	}
	return respond.SeeOther(c, request.Root(c)+"/settings")
}

func (h *Handlers) renderSettings(c *fiber.Ctx, view views.SettingsView) (err error) {
	if view.SettingsLists, err = h.listSettings(c); err != nil {
		return err
	}
	return views.Render(c, views.SettingsPage(views.PageInfoOf(c), view))
}

func (h *Handlers) refuseSettings(c *fiber.Ctx, refusal error, viewWith func(reason string) views.SettingsView) error {
	lists, err := h.listSettings(c)
	if err != nil {
		return err
	}
	return renderRefusal(c, refusal, func(reason string) templ.Component {
		view := viewWith(reason)
		view.SettingsLists = lists
		return views.SettingsPage(views.PageInfoOf(c), view)
	})
}

func (h *Handlers) listSettings(c *fiber.Ctx) (lists views.SettingsLists, err error) {
	lists.Tokens, err = h.Store.Tokens(c.UserContext(), auth.Account(c).ID)
	if err == nil {
		lists.OwnLibrary = auth.Account(c).ID
		lists.Teams, err = h.Store.Memberships(c.UserContext(), auth.Account(c).ID)
	}
	if err == nil && auth.Account(c).IsOwner {
		lists.Accounts, err = h.Store.Accounts(c.UserContext())
	}
	if err == nil {
		lists.Identities, err = h.listIdentities(c, lists.Accounts)
	}
	return lists, err
}
