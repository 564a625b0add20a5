package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
)

type dropJSON struct {
	Bookmarks []int64    `json:"bookmarks"`
	Links     []LinkJSON `json:"links"`
	X         *float64   `json:"x"`
	Y         *float64   `json:"y"`
	Tags      *[]string  `json:"tags"`
	Add       bool       `json:"add"`
}

// LinkJSON is a link to be saved.
type LinkJSON struct {
	URL   string `json:"url"`
	Title string `json:"title"`
}

func (l LinkJSON) link() store.Link { return store.Link(l) }

func (body dropJSON) drop() store.Drop {
	drop := store.Drop{Bookmarks: body.Bookmarks, Links: lists.Map(body.Links, LinkJSON.link), Zone: body.Tags, AddOnly: body.Add}
	if body.X != nil && body.Y != nil {
		drop.At = &diagram.Point{X: *body.X, Y: *body.Y}
	}
	return drop
}

// DropCreate answers POST /api/diagrams/:id/drops/.
func (h *Handlers) DropCreate(c *fiber.Ctx, ref store.DiagramRef, body dropJSON) (store.View, store.Step, error) {
	drop := body.drop()
	view, step, err := h.library(c).Drop(c.UserContext(), ref, drop)
	if err == nil && len(drop.Links) > 0 {
		h.fetchAdded(c, step)
	}
	return view, step, err
}

// DotsUnpark answers POST /api/diagrams/:id/unpark/.
func (h *Handlers) DotsUnpark(c *fiber.Ctx, ref store.DiagramRef, body selectionJSON) (store.View, store.Step, error) {
	return h.library(c).Unpark(c.UserContext(), ref, body.Bookmarks)
}
