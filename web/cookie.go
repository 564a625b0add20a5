package web

import (
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

const (
	loginCookie   = "eulermark_login"
	browserCookie = "eulermark_browser" // see loginLimits
	formCookie    = "eulermark_form"    // see guardPublicForm
)

// setCookie sets a cookie that lasts until expires, or until the browser closes if that is zero.
func setCookie(c *fiber.Ctx, name, value string, expires time.Time) {
	c.Cookie(&fiber.Cookie{
		Name:     name,
		Value:    value,
		Expires:  expires,
		Path:     "/",
		HTTPOnly: true,
		Secure:   reachedByHTTPS(c),
		SameSite: fiber.CookieSameSiteLaxMode, // Strict would show the login page after every link from elsewhere
	})
}

// enterLogin hands a new login to the browser and sends it on to path.
func enterLogin(c *fiber.Ctx, login store.Login, path string) error {
	setCookie(c, loginCookie, login.Key, login.Expires)
	setCookie(c, browserCookie, login.BrowserKey, login.BrowserExpires)
	return seeOther(c, path)
}
