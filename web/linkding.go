package web

import (
	"strings"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

// profileShow gives linkding's defaults, but for sharing: without it, the extension hides that checkbox.
func (s *Server) profileShow(c *fiber.Ctx) error {
	return c.JSON(fiber.Map{
		"theme":                   "auto",
		"bookmark_date_display":   "relative",
		"bookmark_link_target":    "_blank",
		"web_archive_integration": "disabled",
		"tag_search":              "lax", // words match the names of tags too
		"enable_sharing":          true,
		"enable_public_sharing":   false,
		"enable_favicons":         false,
		"display_url":             false,
		"permanent_notes":         false,
		"search_preferences":      fiber.Map{},
		"version":                 s.config.Version,
	})
}

// bookmarkListShared lists the sender's own shared bookmarks: no account sees another's.
func (s *Server) bookmarkListShared(c *fiber.Ctx) error {
	filter, err := bookmarkFilterOf(c)
	if err != nil {
		return err
	}
	if user := c.Query("user"); user != "" && !strings.EqualFold(user, account(c).Name) {
		return answerEmptyList(c)
	}
	filter.Private = new(false)
	return s.answerBookmarks(c, filter)
}

func (s *Server) assetList(c *fiber.Ctx) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	if _, err := s.library(c).Bookmark(c.UserContext(), id); err != nil {
		return err
	}
	return answerEmptyList(c)
}

// answerEmptyList is for what linkding has and Eulermark has not. Apps take a 404 for a broken server.
func answerEmptyList(c *fiber.Ctx) error {
	return c.JSON(listPage(c, 0, []struct{}{}))
}

// maySplitTags tells whether an edit may come from a client that splits tags on
// spaces. Our own pages do not, and PATCH is left as the way to say exactly what is meant.
func maySplitTags(c *fiber.Ctx, edit store.BookmarkEdit) bool {
	_, hasToken := apiKey(c)
	return edit.Tags != nil && hasToken && c.Method() != fiber.MethodPatch
}
