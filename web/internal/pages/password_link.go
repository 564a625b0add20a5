package pages

import (
	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/views"
)

// PasswordLinkPrefix starts the path of a link that sets a password.
const PasswordLinkPrefix = "/password/"

// PasswordLinkShow shows the form of a password link. It changes nothing, because chat and mail programs open links to preview them.
func (h *Handlers) PasswordLinkShow(c *fiber.Ctx) error {
	holder, err := h.Store.AccountOfPasswordLink(c.UserContext(), c.Params("key"))
	if err != nil {
		return err
	}
	return views.Render(c, views.PasswordLinkPage(views.PageInfoOf(c), holder.Name, ""))
}

// PasswordLinkUse sets the password and logs in.
func (h *Handlers) PasswordLinkUse(c *fiber.Ctx) error {
	holder, err := h.Store.AccountOfPasswordLink(c.UserContext(), c.Params("key"))
	if err != nil {
		return err
	}
	form := func(reason string) templ.Component {
		return views.PasswordLinkPage(views.PageInfoOf(c), holder.Name, reason)
	}
	password, err := newPassword(c)
	if err != nil {
		return renderRefusal(c, err, form)
	}
	login, err := h.Store.UsePasswordLink(c.UserContext(), c.Params("key"), password)
	if err != nil {
		return renderRefusal(c, err, form)
	}
	return auth.StartLogin(c, login, request.Root(c)+"/")
}

// newPassword reads the inputs of newPasswordFields.
func newPassword(c *fiber.Ctx) (string, error) {
	password := request.FormValue(c, "password")
	if password != request.FormValue(c, "repeat") {
		return "", problem.BadInput("repeat", "The two passwords differ.")
	}
	return password, nil
}
