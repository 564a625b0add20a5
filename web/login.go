package web

import (
	"strings"
	"time"

	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

func (s *Server) loginShow(c *fiber.Ctx) error {
	next := localPath(c.Query("next"))
	if _, err := s.store.AccountOfLogin(c.UserContext(), c.Cookies(loginCookie)); err == nil {
		return seeOther(c, next)
	}
	owner, err := s.store.Owner(c.UserContext())
	if err != nil {
		return err
	}
	return render(c, loginPage(pageInfoOf(c), loginForm{Next: next, IsFirstRun: !owner.HasPassword}))
}

func (s *Server) loginCreate(c *fiber.Ctx) error {
	form := loginForm{Name: strings.TrimSpace(formValue(c, "name")), Next: localPath(formValue(c, "next"))}
	login, err := s.guessPassword(c, s.chargesFor(c, form.Name), func() (store.Login, error) {
		return s.store.LogIn(c.UserContext(), form.Name, formValue(c, "password"))
	})
	if err != nil {
		return renderRefusal(c, err, func(reason string) templ.Component {
			form.Refusal = reason
			return loginPage(pageInfoOf(c), form)
		})
	}
	return enterLogin(c, login, form.Next)
}

func (s *Server) loginDelete(c *fiber.Ctx) error {
	if err := s.store.LogOut(c.UserContext(), c.Cookies(loginCookie)); err != nil {
		return err
	}
	setCookie(c, loginCookie, "", time.Unix(1, 0))
	return seeOther(c, "/login")
}

// chargesFor says whose budgets an attempt to log in under this name draws on.
func (s *Server) chargesFor(c *fiber.Ctx, name string) []charge {
	known, err := s.store.AccountOfBrowser(c.UserContext(), c.Cookies(browserCookie))
	if err == nil && strings.EqualFold(known.Name, name) {
		return s.logins.ofProven(known.ID)
	}
	return s.logins.ofStranger(s.clientAddress(c), name)
}

// guessPassword runs check if the budgets allow it. Only failures count against them.
func (s *Server) guessPassword(c *fiber.Ctx, charges []charge, check func() (store.Login, error)) (store.Login, error) {
	if wait := s.logins.take(charges, time.Now()); wait > 0 {
		return store.Login{}, tooMany(c, "failed attempts", wait)
	}
	login, err := check()
	if err != nil {
		s.log.Warn("password refused", "address", s.clientAddress(c))
		return store.Login{}, err
	}
	s.logins.refund(charges)
	return login, nil
}
