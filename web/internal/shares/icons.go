package shares

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/icons"
	"github.com/eulermark/eulermark/web/internal/respond"
)

// ForIcons is ForVisitor for a share's icons. One page asks for hundreds, so they have a budget of their own.
func (h *Handlers) ForIcons(handle VisitorHandler) fiber.Handler {
	return func(c *fiber.Ctx) error {
		respond.SetVisitorHeaders(c)
		shared, err := h.admit(c, h.Visitors.AdmitForIcon, c.Params("key"))
		if err != nil {
			return err
		}
		return handle(c, shared)
	}
}

// IconShow sends one of a share's icons.
func IconShow(c *fiber.Ctx, shared *store.Shared) error {
	key := c.Params("icon")
	file := shared.Icon(key)
	if file == nil {
		return icons.ErrUnknown
	}
	etag := `"` + key + `"`
	c.Set(fiber.HeaderETag, etag)
	c.Set(fiber.HeaderCacheControl, "no-cache") // every use asks again, so a revoked share is gone at once
	if c.Get(fiber.HeaderIfNoneMatch) == etag {
		c.Status(fiber.StatusNotModified)
		return nil
	}
	return c.Type("png").Send(file)
}

// IconList sends those of a share's icons that the query names.
func IconList(c *fiber.Ctx, shared *store.Shared) error {
	keys, err := icons.KeysOf(c)
	if err != nil {
		return err
	}
	files := make(map[string][]byte, len(keys))
	for _, key := range keys {
		if file := shared.Icon(key); file != nil {
			files[key] = file
		}
	}
	if len(files) == 0 {
		return icons.ErrUnknown
	}
	return c.JSON(files)
}
