package pages

import (
	"strings"

	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
	"github.com/eulermark/eulermark/web/internal/views"
)

// AccountCreate answers POST /settings/accounts/.
func (h *Handlers) AccountCreate(c *fiber.Ctx) error {
	name := strings.TrimSpace(request.FormValue(c, "name"))
	added, err := h.Store.AddAccount(c.UserContext(), name)
	if err != nil {
		return h.refuseSettings(c, err, func(reason string) views.SettingsView {
			return views.SettingsView{AccountRefusal: reason, RefusedName: name}
		})
	}
	return h.showPasswordLink(c, added)
}

// AccountLinkCreate answers POST /settings/accounts/link.
func (h *Handlers) AccountLinkCreate(c *fiber.Ctx) error {
	holder, err := h.otherAccount(c, request.FormValue(c, "name"))
	if err != nil {
		return err
	}
	return h.showPasswordLink(c, holder)
}

func (h *Handlers) showPasswordLink(c *fiber.Ctx, holder store.Account) error {
	key, err := h.Store.AddPasswordLink(c.UserContext(), holder.ID)
	if err != nil {
		return err
	}
	return h.renderSettings(c, views.SettingsView{LinkHolder: holder.Name, Link: h.Proxy.BaseURL(c) + PasswordLinkPrefix + key})
}

// AccountRemovalShow answers GET /settings/accounts/remove.
func (h *Handlers) AccountRemovalShow(c *fiber.Ctx) error {
	target, err := h.otherAccount(c, c.Query("name"))
	if err != nil {
		return err
	}
	teams, err := h.Store.Libraries(c.UserContext(), target.ID)
	if err != nil {
		return err
	}
	return views.Render(c, views.AccountRemovalPage(views.PageInfoOf(c), target.Name, teams, ""))
}

// AccountRemove answers POST /settings/accounts/remove.
func (h *Handlers) AccountRemove(c *fiber.Ctx) error {
	target, err := h.otherAccount(c, request.FormValue(c, "name"))
	if err != nil {
		return err
	}
	if !strings.EqualFold(strings.TrimSpace(request.FormValue(c, "confirm")), target.Name) {
		teams, err := h.Store.Libraries(c.UserContext(), target.ID)
		if err != nil {
			return err
		}
		mismatch := problem.BadInput("confirm", "Nothing was removed. Type %s to confirm.", target.Name)
		return renderRefusal(c, mismatch, func(reason string) templ.Component {
			return views.AccountRemovalPage(views.PageInfoOf(c), target.Name, teams, reason)
		})
	}
	if err := h.Store.RemoveAccount(c.UserContext(), target.Name); err != nil {
		return err
	}
	return respond.SeeOther(c, request.Root(c)+"/settings#accounts")
}

// otherAccount finds an account but refuses the owner, who could otherwise use a link to change password without the current one.
func (h *Handlers) otherAccount(c *fiber.Ctx, name string) (store.Account, error) {
	found, err := h.Store.AccountNamed(c.UserContext(), name)
	if err == nil && found.IsOwner {
		return found, fiber.NewError(fiber.StatusConflict, "The owner cannot be removed, and changes password under Settings.")
	}
	return found, err
}
