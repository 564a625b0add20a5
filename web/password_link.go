package web

import (
	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"
)

const passwordLinkPrefix = "/password/"

// PasswordLinkPath returns the path of the page for a key from store.AddPasswordLink.
func PasswordLinkPath(key string) string {
	return passwordLinkPrefix + key
}

// passwordLinkShow changes nothing, because chat and mail programs open links to preview them.
func (s *Server) passwordLinkShow(c *fiber.Ctx) error {
	holder, err := s.store.AccountOfPasswordLink(c.UserContext(), c.Params("key"))
	if err != nil {
		return err
	}
	return render(c, passwordLinkPage(pageInfoOf(c), holder.Name, ""))
}

func (s *Server) passwordLinkUse(c *fiber.Ctx) error {
	holder, err := s.store.AccountOfPasswordLink(c.UserContext(), c.Params("key"))
	if err != nil {
		return err
	}
	form := func(reason string) templ.Component { return passwordLinkPage(pageInfoOf(c), holder.Name, reason) }
	password, err := newPassword(c)
	if err != nil {
		return renderRefusal(c, err, form)
	}
	login, err := s.store.UsePasswordLink(c.UserContext(), c.Params("key"), password)
	if err != nil {
		return renderRefusal(c, err, form)
	}
	return enterLogin(c, login, "/")
}

// newPassword reads the inputs of newPasswordFields.
func newPassword(c *fiber.Ctx) (string, error) {
	password := formValue(c, "password")
	if password != formValue(c, "repeat") {
		return "", badInput("repeat", "The two passwords differ.")
	}
	return password, nil
}
