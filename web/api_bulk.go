package web

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

func (s *Server) bookmarkListIDs(c *fiber.Ctx) error {
	filter, err := bookmarkFilterOf(c)
	if err != nil {
		return err
	}
	filter.Archived = c.Query("archived") == "yes"
	ids, err := s.library(c).BookmarkIDs(c.UserContext(), filter)
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{"ids": ids})
}

func (s *Server) bookmarksEdit(c *fiber.Ctx) error {
	var body struct {
		selectionJSON
		AddTags    []string `json:"add_tags"`
		RemoveTags []string `json:"remove_tags"`
		Unread     *bool    `json:"unread"`
		IsArchived *bool    `json:"is_archived"`
		Shared     *bool    `json:"shared"`
	}
	if err := readJSON(c, &body); err != nil {
		return err
	}
	step, err := s.library(c).EditBookmarks(c.UserContext(), body.Bookmarks, store.BulkEdit{
		AddTags: body.AddTags, RemoveTags: body.RemoveTags, Unread: body.Unread, Archived: body.IsArchived, Private: negated(body.Shared),
	})
	if err != nil {
		return err
	}
	noteStep(c, step)
	return c.JSON(stepToJSON(step))
}

// selectionJSON is a body that names bookmarks.
type selectionJSON struct {
	Bookmarks []int64 `json:"bookmarks"`
}

func (s *Server) bookmarksDelete(c *fiber.Ctx) error {
	var body selectionJSON
	if err := readJSON(c, &body); err != nil {
		return err
	}
	step, err := s.library(c).DeleteBookmarks(c.UserContext(), body.Bookmarks...)
	return answerDone(c, step, err)
}

// linksSave saves pasted links.
func (s *Server) linksSave(c *fiber.Ctx) error {
	var body struct {
		Links []linkJSON `json:"links"`
		Tags  []string   `json:"tag_names"`
	}
	if err := readJSON(c, &body); err != nil {
		return err
	}
	added, step, err := s.library(c).AddLinks(c.UserContext(), mapped(body.Links, linkJSON.link), body.Tags)
	if err != nil {
		return err
	}
	noteStep(c, step)
	s.fetchAdded(c, step)
	return c.JSON(fiber.Map{"added": added})
}
