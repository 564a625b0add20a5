package jsonapi

import (
	"slices"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers/webpage"
	"github.com/eulermark/eulermark/store"
)

// BookmarkCheck gives linkding's clients the title and description with which they fill their form.
// For a known URL these are the bookmark's own, so that no page's text replaces them.
func (h *Handlers) BookmarkCheck(c *fiber.Ctx) error {
	address := c.Query("url")
	bookmark, err := h.knownBookmark(c, address)
	if err != nil {
		return err
	}
	var page webpage.Summary
	if bookmark != nil {
		page = webpage.Summary{Title: bookmark.Title, Description: bookmark.Description}
	} else if h.FetchTitles && isLinkdingClient(c) && allowsScraping(c) {
		page = h.Titles.FetchNow(c.UserContext(), address)
	}
	autoTags, err := h.autoTags(c, store.Bookmark{URL: address, Title: page.Title, Description: page.Description}, bookmark == nil)
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{
		"bookmark":  bookmark,
		"metadata":  fiber.Map{"url": address, "title": orNull(page.Title), "description": orNull(page.Description), "preview_image": nil},
		"auto_tags": autoTags,
	})
}

// autoTags gives the tags that the rules will add to a new link, and then those that are
// sure for it. Our own pages and syncs have no use for the sure ones.
func (h *Handlers) autoTags(c *fiber.Ctx, link store.Bookmark, isNew bool) (tags []string, err error) {
	tags = []string{}
	if isNew {
		tags, err = h.library(c).RuleTags(c.UserContext(), link)
	}
	if err != nil || !isLinkdingClient(c) {
		return tags, err
	}
	sure, err := h.library(c).SureTags(c.UserContext(), link)
	return append(tags, slices.DeleteFunc(sure, func(tag string) bool { return slices.Contains(tags, tag) })...), err
}

func allowsScraping(c *fiber.Ctx) bool { return !c.Context().QueryArgs().Has("disable_scraping") }

func orNull(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}
