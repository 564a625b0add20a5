// Package shares serves a shared diagram to visitors in all its formats, and the same files to its owner.
package shares

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/limits"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/stream"
)

// Prefix starts the path of every share.
const Prefix = "/s/"

// Handlers holds what the routes of shares need.
type Handlers struct {
	Store    *store.Store
	Proxy    request.Proxy
	Visitors *limits.Visitors
	Files    *Cache
	Streamer *stream.Streamer
}

// Address returns the absolute URL of a share's page.
func (h *Handlers) Address(c *fiber.Ctx, key string) string {
	return h.Proxy.BaseURL(c) + Prefix + key
}

// OwnerFile gives the owner the file that a visitor would get, without making a link.
// The query may give it a title, as a link may have one.
func (h *Handlers) OwnerFile(format Format) fiber.Handler {
	return func(c *fiber.Ctx) error {
		id, err := request.PathID(c, "id")
		if err != nil {
			return err
		}
		preview, err := auth.Library(c).PreviewShare(c.UserContext(), id, store.ShareSettings{Title: c.Query("title")})
		if err != nil {
			return err
		}
		file, err := h.Files.render(c.UserContext(), format, source{shared: preview.Shared})
		if err != nil {
			return err
		}
		return format.send(c, preview.Shared, file)
	}
}
