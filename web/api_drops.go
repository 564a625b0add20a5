package web

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

type dropJSON struct {
	Bookmarks []int64    `json:"bookmarks"`
	Links     []linkJSON `json:"links"`
	X         *float64   `json:"x"`
	Y         *float64   `json:"y"`
	Tags      *[]string  `json:"tags"`
	Add       bool       `json:"add"`
}

type linkJSON struct {
	URL   string `json:"url"`
	Title string `json:"title"`
}

func (l linkJSON) link() store.Link { return store.Link(l) }

func (s *Server) dropCreate(c *fiber.Ctx, ref store.DiagramRef, body dropJSON) (store.View, store.Step, error) {
	drop := store.Drop{Bookmarks: body.Bookmarks, Links: mapped(body.Links, linkJSON.link), Zone: body.Tags, AddOnly: body.Add}
	if body.X != nil && body.Y != nil {
		drop.At = &diagram.Point{X: *body.X, Y: *body.Y}
	}
	view, step, err := s.library(c).Drop(c.UserContext(), ref, drop)
	if err == nil && len(drop.Links) > 0 {
		s.fetchAdded(c, step)
	}
	return view, step, err
}

func (s *Server) dotsUnpark(c *fiber.Ctx, ref store.DiagramRef, body selectionJSON) (store.View, store.Step, error) {
	return s.library(c).Unpark(c.UserContext(), ref, body.Bookmarks)
}
