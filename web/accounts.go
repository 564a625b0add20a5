package web

import (
	"strings"

	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

func (s *Server) addAccountRoutes(accounts fiber.Router) {
	accounts.Post("/", requireOwner, s.accountCreate)
	accounts.Post("/link", requireOwner, s.accountLinkCreate)
	accounts.Get("/remove", requireOwner, s.accountRemovalShow)
	accounts.Post("/remove", requireOwner, s.accountRemove)
}

func requireOwner(c *fiber.Ctx) error {
	if !account(c).IsOwner {
		return fiber.NewError(fiber.StatusForbidden, "Only the owner of this server can manage its accounts.")
	}
	return c.Next()
}

func (s *Server) accountCreate(c *fiber.Ctx) error {
	name := strings.TrimSpace(formValue(c, "name"))
	added, err := s.store.AddAccount(c.UserContext(), name)
	if err != nil {
		return s.refuseSettings(c, err, func(reason string) settingsView {
			return settingsView{AccountRefusal: reason, RefusedName: name}
		})
	}
	return s.showPasswordLink(c, added)
}

func (s *Server) accountLinkCreate(c *fiber.Ctx) error {
	holder, err := s.otherAccount(c, formValue(c, "name"))
	if err != nil {
		return err
	}
	return s.showPasswordLink(c, holder)
}

func (s *Server) showPasswordLink(c *fiber.Ctx, holder store.Account) error {
	key, err := s.store.AddPasswordLink(c.UserContext(), holder.ID)
	if err != nil {
		return err
	}
	return s.renderSettings(c, settingsView{LinkHolder: holder.Name, Link: s.baseURL(c) + PasswordLinkPath(key)})
}

func (s *Server) accountRemovalShow(c *fiber.Ctx) error {
	doomed, err := s.otherAccount(c, c.Query("name"))
	if err != nil {
		return err
	}
	return render(c, accountRemovalPage(pageInfoOf(c), doomed.Name, ""))
}

func (s *Server) accountRemove(c *fiber.Ctx) error {
	doomed, err := s.otherAccount(c, formValue(c, "name"))
	if err != nil {
		return err
	}
	if !strings.EqualFold(strings.TrimSpace(formValue(c, "confirm")), doomed.Name) {
		mismatch := badInput("confirm", "Nothing was removed. Type %s to confirm.", doomed.Name)
		return renderRefusal(c, mismatch, func(reason string) templ.Component {
			return accountRemovalPage(pageInfoOf(c), doomed.Name, reason)
		})
	}
	if err := s.store.RemoveAccount(c.UserContext(), doomed.Name); err != nil {
		return err
	}
	return seeOther(c, "/settings#accounts")
}

// otherAccount refuses the owner, for whom a link would be a way to a new password without the current one.
func (s *Server) otherAccount(c *fiber.Ctx, name string) (store.Account, error) {
	found, err := s.store.AccountNamed(c.UserContext(), name)
	if err == nil && found.IsOwner {
		return found, fiber.NewError(fiber.StatusConflict, "The owner cannot be removed, and changes password under Settings.")
	}
	return found, err
}
