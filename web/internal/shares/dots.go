package shares

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/request"
)

// Dots sends the dots that zooming in on a share reveals.
func Dots(c *fiber.Ctx, shared *store.Shared) error {
	window, err := request.Window(c)
	if err != nil {
		return err
	}
	c.Set(fiber.HeaderCacheControl, "no-cache") // so that a revoked share is gone at once
	return c.JSON(payload.RevealedOf(shared.Reveal(window), Prefix+c.Params("key")))
}
