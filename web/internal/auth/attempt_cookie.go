package auth

import (
	"time"

	"github.com/gofiber/fiber/v2"
)

// Each attempt to log in at the provider has a cookie named after its state, so that two tabs do not spoil each other's.
const attemptCookiePrefix = "eulermark_oidc_"

// KeepAttempt gives the browser a sealed attempt to bring back from the provider.
func KeepAttempt(c *fiber.Ctx, state, sealed string, expires time.Time) {
	setCookie(c, attemptCookiePrefix+state, sealed, expires)
}

// TakeAttempt returns the sealed attempt with this state, if the browser has it, and removes it there.
func TakeAttempt(c *fiber.Ctx, state string) string {
	sealed := c.Cookies(attemptCookiePrefix + state)
	if sealed != "" {
		setCookie(c, attemptCookiePrefix+state, "", time.Unix(1, 0))
	}
	return sealed
}
