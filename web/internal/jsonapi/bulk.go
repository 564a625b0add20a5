package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

// BookmarkListIDs answers GET /api/bookmarks/ids/.
func (h *Handlers) BookmarkListIDs(c *fiber.Ctx) error {
	filter, err := bookmarkFilterOf(c)
	if err != nil {
		return err
	}
	filter.Archived = c.Query("archived") == "yes"
	ids, err := h.library(c).BookmarkIDs(c.UserContext(), filter)
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{"ids": ids})
}

// BookmarksEdit answers POST /api/bookmarks/bulk/.
func (h *Handlers) BookmarksEdit(c *fiber.Ctx) error {
	var body struct {
		selectionJSON
		AddTags    []string `json:"add_tags"`
		RemoveTags []string `json:"remove_tags"`
		Unread     *bool    `json:"unread"`
		IsArchived *bool    `json:"is_archived"`
		Shared     *bool    `json:"shared"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	step, err := h.library(c).EditBookmarks(c.UserContext(), body.Bookmarks, store.BulkEdit{
		AddTags: body.AddTags, RemoveTags: body.RemoveTags, Unread: body.Unread, Archived: body.IsArchived, Private: request.Negated(body.Shared),
	})
	if err != nil {
		return err
	}
	respond.SetStep(c, step)
	return c.JSON(payload.StepOf(step))
}

// selectionJSON is a body that names bookmarks.
type selectionJSON struct {
	Bookmarks []int64 `json:"bookmarks"`
}

// BookmarksDelete answers POST /api/bookmarks/delete/.
func (h *Handlers) BookmarksDelete(c *fiber.Ctx) error {
	var body selectionJSON
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	step, err := h.library(c).DeleteBookmarks(c.UserContext(), body.Bookmarks...)
	return respond.NoContent(c, step, err)
}

// LinksSave saves pasted links.
func (h *Handlers) LinksSave(c *fiber.Ctx) error {
	var body struct {
		Links []LinkJSON `json:"links"`
		Tags  []string   `json:"tag_names"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	added, step, err := h.library(c).AddLinks(c.UserContext(), lists.Map(body.Links, LinkJSON.link), body.Tags)
	if err != nil {
		return err
	}
	respond.SetStep(c, step)
	h.fetchAdded(c, step)
	return c.JSON(fiber.Map{"added": added})
}
