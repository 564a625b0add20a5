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

func (s *Server) matchList(c *fiber.Ctx) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	matches, err := s.library(c).Matches(c.UserContext(), id, c.Query("q"))
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{
		"count": matches.Count, "dots": orEmpty(matches.Dots), "hint": matches.Hint,
		"zones": jsonList(matches.Zones, func(e store.TrayEntry) trayJSON { return trayJSON(e) }),
	})
}
