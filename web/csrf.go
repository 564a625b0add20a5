package web

import (
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/base64"
	"time"

	"github.com/gofiber/fiber/v2"
)

const (
	csrfHeader    = "X-CSRF-Token"
	csrfFieldName = "csrf_token"
)

// csrfTokenOf derives a token from a cookie's secret. So it needs no storage and
// lasts as long as the cookie, and no host name is compared that a proxy may have changed.
func csrfTokenOf(secret string) string {
	sum := sha256.Sum256([]byte("csrf:" + secret))
	return base64.RawURLEncoding.EncodeToString(sum[:])
}

// checkCSRF refuses an unsafe request that relies on a cookie unless it comes from one of our pages.
func checkCSRF(c *fiber.Ctx) error {
	want, reliesOnCookie := c.Locals(csrfLocal).(string)
	if !reliesOnCookie || fiber.IsMethodSafe(c.Method()) {
		return c.Next()
	}
	// A sibling domain or another port can plant a cookie and so know its token. It cannot fake this header.
	if site := c.Get("Sec-Fetch-Site"); site == "cross-site" || site == "same-site" {
		return fiber.NewError(fiber.StatusForbidden, "The request came from another site.")
	}
	got := cmp.Or(c.Get(csrfHeader), formValue(c, csrfFieldName))
	if subtle.ConstantTimeCompare([]byte(got), []byte(want)) != 1 {
		return fiber.NewError(fiber.StatusForbidden,
			"The CSRF token is missing or out of date. Allow cookies, reload the page and try again.")
	}
	return c.Next()
}

// guardPublicForm is checkCSRF for the forms that come before a login, with a cookie of their own.
func guardPublicForm(c *fiber.Ctx) error {
	secret := c.Cookies(formCookie)
	if secret == "" {
		secret = rand.Text()
		setCookie(c, formCookie, secret, time.Time{})
	}
	c.Locals(csrfLocal, csrfTokenOf(secret))
	return checkCSRF(c)
}
