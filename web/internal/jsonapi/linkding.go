package jsonapi

import (
	"strings"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/spelling"
)

// linkdingVersion is the release of linkding whose API ours follows.
const linkdingVersion = "1.46.2"

// HealthShow answers a request with a token as linkding would, since its clients refuse a version that they
// take for an old one. The token is not checked: the answer holds no secret, and the next call names a wrong one.
func (h *Handlers) HealthShow(c *fiber.Ctx) error {
	if auth.HasToken(c) {
		return c.JSON(fiber.Map{"version": linkdingVersion, "eulermark_version": h.Version, "status": "healthy"})
	}
	return c.JSON(fiber.Map{"version": h.Version, "status": "healthy"})
}

// ProfileShow answers with linkding's default profile, except that sharing is on: otherwise its extension hides that checkbox.
func (h *Handlers) ProfileShow(c *fiber.Ctx) error {
	return c.JSON(fiber.Map{
		"theme":                   "auto",
		"bookmark_date_display":   "relative",
		"bookmark_link_target":    "_blank",
		"web_archive_integration": "disabled",
		"tag_search":              "lax", // words match the names of tags too
		"enable_sharing":          true,
		"enable_public_sharing":   false,
		"enable_favicons":         true,
		"display_url":             false,
		"permanent_notes":         false,
		"search_preferences":      fiber.Map{},
		"version":                 h.Version,
	})
}

// BookmarkListShared lists the sender's own shared bookmarks: no account sees another's.
func (h *Handlers) BookmarkListShared(c *fiber.Ctx) error {
	filter, err := bookmarkFilterOf(c)
	if err != nil {
		return err
	}
	if user := c.Query("user"); user != "" && !strings.EqualFold(user, auth.Account(c).Name) {
		return emptyList(c)
	}
	filter.Private = new(false)
	return h.answerBookmarks(c, filter)
}

// AssetList answers GET /api/bookmarks/:id/assets/.
func (h *Handlers) AssetList(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	if _, err := h.library(c).Bookmark(c.UserContext(), id); err != nil {
		return err
	}
	return emptyList(c)
}

// emptyList answers for features of linkding that Eulermark lacks. Its apps take a 404 for a broken server.
func emptyList(c *fiber.Ctx) error {
	return c.JSON(listPage(c, 0, []struct{}{}))
}

// maySplitTags reports whether an edit may come from a client that splits tags on spaces. Our own pages do not,
// and the tags of a PATCH are always taken as they are.
func maySplitTags(c *fiber.Ctx, edit store.BookmarkEdit) bool {
	return edit.Tags != nil && auth.HasToken(c) && c.Method() != fiber.MethodPatch
}

// phrasesFor finds the library's tags of several words that the client may have split.
func (h *Handlers) phrasesFor(c *fiber.Ctx, edit store.BookmarkEdit) (spelling.Phrases, error) {
	if !maySplitTags(c, edit) || !isLinkdingClient(c) {
		return spelling.Phrases{}, nil
	}
	return spelling.PhrasesFor(*edit.Tags, func(prefix string) ([]string, error) { return h.library(c).TagNames(c.UserContext(), prefix) })
}

// isLinkdingClient is false for our own pages, and for another Eulermark's sync, which completes
// no tags and whose private links must not be fetched.
func isLinkdingClient(c *fiber.Ctx) bool {
	return auth.HasToken(c) && !strings.HasPrefix(c.Get(fiber.HeaderUserAgent), "Eulermark")
}
