package pages

import (
	"net/url"
	"slices"
	"strings"

	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
	"github.com/eulermark/eulermark/web/internal/views"
)

// InvitationPrefix starts the path of a link that invites to a team library.
const InvitationPrefix = "/join/"

// InvitationShow shows an invitation. It changes nothing, because chat and mail programs open links to preview them.
func (h *Handlers) InvitationShow(c *fiber.Ctx) error {
	view, _, err := h.openInvitation(c)
	if err != nil {
		return refuseInvitation(c, view, err)
	}
	return views.Render(c, views.InvitationPage(views.PageInfoOf(c), view))
}

// InvitationAccept makes the reader a member, after creating an account if the form names one.
func (h *Handlers) InvitationAccept(c *fiber.Ctx) error {
	view, reader, err := h.openInvitation(c)
	if err != nil {
		return refuseInvitation(c, view, err)
	}
	if reader.ID != 0 {
		if _, err := h.Store.AcceptInvitation(c.UserContext(), c.Params("key"), reader.ID); err != nil {
			return refuseInvitation(c, view, err)
		}
		return respond.SeeOther(c, view.LibraryURL)
	}
	if !view.CreatesAccount {
		return respond.SeeOther(c, view.LoginURL)
	}
	view.RefusedName = strings.TrimSpace(request.FormValue(c, "name"))
	login, err := h.joinAsNewAccount(c, view.RefusedName)
	if err != nil {
		return refuseInvitation(c, view, err)
	}
	return auth.StartLogin(c, login, view.LibraryURL)
}

// joinAsNewAccount counts its failures as failed logins: each costs a hash, and may tell that a name is taken.
func (h *Handlers) joinAsNewAccount(c *fiber.Ctx, name string) (store.Login, error) {
	password, err := newPassword(c)
	if err != nil {
		return store.Login{}, err
	}
	// The link is charged, and not the name, whose holder would otherwise be kept from logging in.
	charges := h.Logins.OfStranger(h.Proxy.ClientAddress(c), InvitationPrefix+c.Params("key"))
	return h.guessPassword(c, charges, func() (store.Login, error) {
		return h.Store.JoinAsNewAccount(c.UserContext(), c.Params("key"), name, password)
	})
}

// openInvitation finds the invitation, and the account that is logged in: the zero Account if none is.
func (h *Handlers) openInvitation(c *fiber.Ctx) (view views.InvitationView, reader store.Account, err error) {
	c.Set(fiber.HeaderXRobotsTag, "noindex")
	ctx, root, key := c.UserContext(), request.Root(c), c.Params("key")
	if view.Invitation, err = h.Store.Invitation(ctx, key); err != nil {
		return view, reader, err
	}
	view.LibraryURL = root + request.LibraryPath(view.LibraryID) + "/"
	view.LoginURL = root + "/login?next=" + url.QueryEscape(root+InvitationPrefix+key)

	reader, _, err = auth.LoggedIn(c, h.Store)
	if problem.IsRefusal(err, store.Denied) {
		return view, store.Account{}, nil
	}
	if err != nil {
		return view, reader, err
	}
	memberships, err := h.Store.Memberships(ctx, reader.ID)
	view.Reader = reader.Name
	view.IsMember = slices.ContainsFunc(memberships, func(m store.Membership) bool { return m.LibraryID == view.LibraryID })
	return view, reader, err
}

func refuseInvitation(c *fiber.Ctx, view views.InvitationView, err error) error {
	return renderRefusal(c, err, func(reason string) templ.Component {
		if problem.IsRefusal(err, store.NotFound) {
			return views.EndedInvitationPage(views.PageInfoOf(c))
		}
		view.Refusal = reason
		return views.InvitationPage(views.PageInfoOf(c), view)
	})
}
