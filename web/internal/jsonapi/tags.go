package jsonapi

import (
	"slices"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

type tagJSON struct {
	ID     int64     `json:"id"`
	Name   string    `json:"name"`
	Colour string    `json:"colour"`
	Added  time.Time `json:"date_added"`
	Count  int       `json:"count"`
}

func tagToJSON(tag store.Tag) tagJSON { return tagJSON(tag) }

// TagList answers GET /api/tags/.
func (h *Handlers) TagList(c *fiber.Ctx) error {
	tags, err := h.library(c).Tags(c.UserContext())
	if err != nil {
		return err
	}
	if c.Query("sort") == "count" {
		slices.SortStableFunc(tags, func(a, b store.Tag) int { return b.Count - a.Count })
	}
	return answerList(c, tags, tagToJSON)
}

type tagCountJSON struct {
	Name  string `json:"name"`
	Count int    `json:"count"`
}

// BookmarkListTags answers GET /api/bookmarks/tags/.
func (h *Handlers) BookmarkListTags(c *fiber.Ctx) error {
	filter, err := bookmarkFilterOf(c)
	if err != nil {
		return err
	}
	filter.Archived = c.Query("archived") == "yes"
	counts, err := h.library(c).BookmarkTags(c.UserContext(), filter)
	if err != nil {
		return err
	}
	return answerList(c, counts, func(count store.TagCount) tagCountJSON { return tagCountJSON(count) })
}

// TagShow answers GET /api/tags/:id/.
func (h *Handlers) TagShow(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	tag, err := h.library(c).Tag(c.UserContext(), id)
	if err != nil {
		return err
	}
	return c.JSON(tagToJSON(tag))
}

// TagSave answers POST /api/tags/.
func (h *Handlers) TagSave(c *fiber.Ctx) error {
	var body struct {
		Name   string  `json:"name"`
		Colour *string `json:"colour"`
	}
	if err := readJSONOrForm(c, &body); err != nil {
		return err
	}
	tag, step, err := h.library(c).SaveTag(c.UserContext(), body.Name, body.Colour)
	if err != nil {
		return err
	}
	respond.SetStep(c, step)
	return c.Status(fiber.StatusCreated).JSON(tagToJSON(tag))
}

// TagEdit answers PATCH /api/tags/:id/.
func (h *Handlers) TagEdit(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	var body struct {
		Name   *string `json:"name"`
		Colour *string `json:"colour"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	tag, step, err := h.library(c).EditTag(c.UserContext(), id, store.TagEdit(body))
	if err != nil {
		return err
	}
	respond.SetStep(c, step)
	return c.JSON(tagToJSON(tag))
}

// TagDelete answers DELETE /api/tags/:id/.
func (h *Handlers) TagDelete(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	step, err := h.library(c).DeleteTag(c.UserContext(), id)
	return respond.NoContent(c, step, err)
}

// TagMerge answers POST /api/tags/:id/merge/.
func (h *Handlers) TagMerge(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	var body struct {
		Into int64 `json:"into"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	return h.answerMerge(c, []int64{id}, body.Into)
}

// TagsMerge answers POST /api/tags/merge/.
func (h *Handlers) TagsMerge(c *fiber.Ctx) error {
	var body tagMergeJSON
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	return h.answerMerge(c, body.Tags, body.Into)
}

type tagMergeJSON struct {
	Tags []int64 `json:"tags"`
	Into int64   `json:"into"`
}

// TagGroupsMerge answers POST /api/tags/merges/.
func (h *Handlers) TagGroupsMerge(c *fiber.Ctx) error {
	var body struct {
		Merges []tagMergeJSON `json:"merges"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	merges := lists.Map(body.Merges, func(merge tagMergeJSON) store.TagMerge { return store.TagMerge(merge) })
	step, err := h.library(c).MergeTagGroups(c.UserContext(), merges)
	return respond.NoContent(c, step, err)
}

func (h *Handlers) answerMerge(c *fiber.Ctx, ids []int64, into int64) error {
	tag, step, err := h.library(c).MergeTags(c.UserContext(), ids, into)
	if err != nil {
		return err
	}
	respond.SetStep(c, step)
	return c.JSON(tagToJSON(tag))
}

// TagListTwins answers GET /api/tags/twins/.
func (h *Handlers) TagListTwins(c *fiber.Ctx) error {
	groups, err := h.library(c).Twins(c.UserContext())
	if err != nil {
		return err
	}
	return answerList(c, groups, func(group []store.Tag) []tagJSON { return lists.Map(group, tagToJSON) })
}
