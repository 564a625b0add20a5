package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

type duplicatesJSON struct {
	Bookmarks []int64            `json:"bookmarks"`
	Details   []payload.Bookmark `json:"details"`
}

// DuplicateList answers GET /api/duplicates/.
func (h *Handlers) DuplicateList(c *fiber.Ctx) error {
	p := pagingOf(c)
	page, total, err := h.library(c).Duplicates(c.UserContext(), p.limit, p.offset)
	if err != nil {
		return err
	}
	bookmarkOf, err := h.bookmarkConverter(c)
	if err != nil {
		return err
	}
	return c.JSON(listPage(c, total, lists.Map(page, func(group []store.Bookmark) duplicatesJSON {
		return duplicatesJSON{lists.Map(group, func(b store.Bookmark) int64 { return b.ID }), lists.Map(group, bookmarkOf)}
	})))
}

// DuplicateCheck answers GET /api/duplicates/check/.
func (h *Handlers) DuplicateCheck(c *fiber.Ctx) error {
	found, err := h.library(c).DuplicatesOf(c.UserContext(), c.Query("url"))
	if err != nil {
		return err
	}
	bookmarkOf, err := h.bookmarkConverter(c)
	if err != nil {
		return err
	}
	return answerList(c, found, bookmarkOf)
}

// DuplicatesMerge answers POST /api/duplicates/merge/.
func (h *Handlers) DuplicatesMerge(c *fiber.Ctx) error {
	type mergeJSON struct {
		Bookmarks []int64 `json:"bookmarks"`
		Into      int64   `json:"into"`
	}
	var body struct {
		Merges []mergeJSON `json:"merges"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	merges := lists.Map(body.Merges, func(m mergeJSON) store.DuplicateMerge { return store.DuplicateMerge(m) })
	step, err := h.library(c).MergeDuplicates(c.UserContext(), merges)
	return respond.NoContent(c, step, err)
}
