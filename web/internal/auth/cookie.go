package auth

import (
	"cmp"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

// The names of the cookies.
const (
	LoginCookie   = "eulermark_login"
	BrowserCookie = "eulermark_browser" // marks a browser that has logged in before: see limits.Logins
	FormCookie    = "eulermark_form"    // see GuardPublicForm
)

// setCookie sets a cookie that lasts until expires, or until the browser closes if that is zero.
func setCookie(c *fiber.Ctx, name, value string, expires time.Time) {
	c.Cookie(&fiber.Cookie{
		Name:     name,
		Value:    value,
		Expires:  expires,
		Path:     cmp.Or(request.Root(c), "/"), // so that servers under other paths of the host keep their own
		HTTPOnly: true,
		Secure:   request.ReachedByHTTPS(c),
		SameSite: fiber.CookieSameSiteLaxMode, // Strict would show the login page after every link from elsewhere
	})
}

// StartLogin hands a new login to the browser and sends it on to path, which includes the root.
func StartLogin(c *fiber.Ctx, login store.Login, path string) error {
	setCookie(c, LoginCookie, login.Key, login.Expires)
	setCookie(c, BrowserCookie, login.BrowserKey, login.BrowserExpires)
	return respond.SeeOther(c, path)
}

// ClearLogin removes the login cookie from the browser.
func ClearLogin(c *fiber.Ctx) { setCookie(c, LoginCookie, "", time.Unix(1, 0)) }
