package auth

import (
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/base64"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/request"
)

// A request carries its CSRF token in this header or this form field.
const (
	CSRFHeader    = "X-CSRF-Token"
	CSRFFieldName = "csrf_token"
)

// CSRFTokenOf derives a CSRF token from a cookie's secret. Such a token needs no storage, lasts as long as the
// cookie, and does not depend on a host name, which a proxy may change.
func CSRFTokenOf(secret string) string {
	sum := sha256.Sum256([]byte("csrf:" + secret))
	return base64.RawURLEncoding.EncodeToString(sum[:])
}

// CheckCSRF refuses an unsafe request that relies on a cookie unless it comes from one of our pages.
func CheckCSRF(c *fiber.Ctx) error {
	want, reliesOnCookie := c.Locals(csrfLocal).(string)
	if !reliesOnCookie || fiber.IsMethodSafe(c.Method()) {
		return c.Next()
	}
	// A sibling domain or another port can plant a cookie and so know its token. It cannot fake this header.
	if site := c.Get("Sec-Fetch-Site"); site == "cross-site" || site == "same-site" {
		return fiber.NewError(fiber.StatusForbidden, "The request came from another site.")
	}
	got := cmp.Or(c.Get(CSRFHeader), request.FormValue(c, CSRFFieldName))
	if subtle.ConstantTimeCompare([]byte(got), []byte(want)) != 1 {
		return fiber.NewError(fiber.StatusForbidden,
			"The CSRF token is missing or out of date. Allow cookies, reload the page and try again.")
	}
	return c.Next()
}

// GuardPublicForm is CheckCSRF for the forms that come before a login, with a cookie of their own.
func GuardPublicForm(c *fiber.Ctx) error {
	c.Locals(csrfLocal, CSRFTokenOf(formSecret(c)))
	return CheckCSRF(c)
}

// formSecret returns the value of FormCookie, which is set if the browser has none.
func formSecret(c *fiber.Ctx) string {
	if c.Cookies(FormCookie) == "" {
		secret := rand.Text()
		setCookie(c, FormCookie, secret, time.Time{})
		c.Request().Header.SetCookie(FormCookie, secret) // for the next call during this request
	}
	return c.Cookies(FormCookie)
}

// CSRFToken returns the token that the request's pages must send back. It is empty if no cookie is relied on.
func CSRFToken(c *fiber.Ctx) string {
	token, _ := c.Locals(csrfLocal).(string)
	return token
}
