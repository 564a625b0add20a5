package web

import (
	"strings"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/spelling"
)

// linkdingVersion is the release of linkding whose API ours follows.
const linkdingVersion = "1.46.2"

// healthShow answers a request with a token as linkding would, since its clients refuse a version that they
// take for an old one. The token is not checked: the answer holds no secret, and the next call names a wrong one.
func (s *Server) healthShow(c *fiber.Ctx) error {
	if hasToken(c) {
		return c.JSON(fiber.Map{"version": linkdingVersion, "eulermark_version": s.config.Version, "status": "healthy"})
	}
	return c.JSON(fiber.Map{"version": s.config.Version, "status": "healthy"})
}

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
	return edit.Tags != nil && hasToken(c) && c.Method() != fiber.MethodPatch
}

// phrasesFor finds the library's tags that the sender's completion may have offered.
func (s *Server) phrasesFor(c *fiber.Ctx, edit store.BookmarkEdit) (spelling.Phrases, error) {
	if !maySplitTags(c, edit) || !isLinkdingClient(c) {
		return spelling.Phrases{}, nil
	}
	return spelling.PhrasesFor(*edit.Tags, func(prefix string) ([]string, error) { return s.library(c).TagNames(c.UserContext(), prefix) })
}

// isLinkdingClient is false for our own pages, and for another Eulermark's sync, which completes
// no tags and whose private links must not be fetched.
func isLinkdingClient(c *fiber.Ctx) bool {
	return hasToken(c) && !strings.HasPrefix(c.Get(fiber.HeaderUserAgent), "Eulermark")
}

func hasToken(c *fiber.Ctx) bool {
	_, found := apiKey(c)
	return found
}
