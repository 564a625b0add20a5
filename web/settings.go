package web

import (
	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

// settingsView is the state of the settings page.
type settingsView struct {
	settingsLists

	NewKey          string // shown only in the answer to the request that made it
	TokenRefusal    string
	PasswordChanged bool
	PasswordRefusal string
	Link            string // a password link, shown once like NewKey
	LinkHolder      string
	AccountRefusal  string
	RefusedName     string
}

type settingsLists struct {
	Tokens   []store.Token
	Accounts []store.Account // for the owner only
}

func (s *Server) settingsShow(c *fiber.Ctx) error {
	return s.renderSettings(c, settingsView{PasswordChanged: c.Query("password") == "changed"})
}

func (s *Server) passwordChange(c *fiber.Ctx) error {
	login, err := s.changePassword(c)
	if err != nil {
		return s.refuseSettings(c, err, func(reason string) settingsView { return settingsView{PasswordRefusal: reason} })
	}
	return enterLogin(c, login, "/settings?password=changed")
}

func (s *Server) changePassword(c *fiber.Ctx) (store.Login, error) {
	password, err := newPassword(c)
	if err != nil {
		return store.Login{}, err
	}
	id := account(c).ID
	return s.guessPassword(c, s.logins.ofProven(id), func() (store.Login, error) {
		return s.store.ChangePassword(c.UserContext(), id, formValue(c, "current"), password)
	})
}

func (s *Server) tokenCreate(c *fiber.Ctx) error {
	key, err := s.store.AddToken(c.UserContext(), account(c).ID, formValue(c, "name"))
	if err != nil {
		return s.refuseSettings(c, err, func(reason string) settingsView { return settingsView{TokenRefusal: reason} })
	}
	return s.renderSettings(c, settingsView{NewKey: key})
}

func (s *Server) tokenRevoke(c *fiber.Ctx) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	if err := s.store.RevokeToken(c.UserContext(), account(c).ID, id); err != nil {
		return err
	}
	return seeOther(c, "/settings")
}

func (s *Server) renderSettings(c *fiber.Ctx, view settingsView) (err error) {
	if view.settingsLists, err = s.listSettings(c); err != nil {
		return err
	}
	return render(c, settingsPage(pageInfoOf(c), view))
}

func (s *Server) refuseSettings(c *fiber.Ctx, refusal error, viewWith func(reason string) settingsView) error {
	lists, err := s.listSettings(c)
	if err != nil {
		return err
	}
	return renderRefusal(c, refusal, func(reason string) templ.Component {
		view := viewWith(reason)
		view.settingsLists = lists
		return settingsPage(pageInfoOf(c), view)
	})
}

func (s *Server) listSettings(c *fiber.Ctx) (lists settingsLists, err error) {
	lists.Tokens, err = s.store.Tokens(c.UserContext(), account(c).ID)
	if err == nil && account(c).IsOwner {
		lists.Accounts, err = s.store.Accounts(c.UserContext())
	}
	return lists, err
}
