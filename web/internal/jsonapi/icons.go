package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/request"
)

// bookmarkConverter returns the function that gives the sender's bookmarks their JSON form, with their icons.
// An icon's address starts as the request's did, so it works for an app that reaches the server by any of its names.
func (h *Handlers) bookmarkConverter(c *fiber.Ctx) (func(store.Bookmark) payload.Bookmark, error) {
	icons, err := h.library(c).IconKeys(c.UserContext())
	return payload.BookmarksWithIcons(request.SiteOf(c), icons), err
}

func (h *Handlers) sendBookmark(c *fiber.Ctx, bookmark store.Bookmark) error {
	bookmarkOf, err := h.bookmarkConverter(c)
	if err != nil {
		return err
	}
	return c.JSON(bookmarkOf(bookmark))
}
