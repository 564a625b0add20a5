package web

import (
	"context"
	"net/url"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers/webpage"
)

const (
	maxChecksAtOnce = 4               // apart from the background's fetches, whose queue may be long
	checkTimeout    = 8 * time.Second // someone is waiting at a form
)

// bookmarkCheck gives linkding's clients the title and description with which they fill their form.
// For a known URL these are the bookmark's own, so that no page's text replaces them.
func (s *Server) bookmarkCheck(c *fiber.Ctx) error {
	address := c.Query("url")
	bookmark, err := s.knownBookmark(c, address)
	if err != nil {
		return err
	}
	var page webpage.Summary
	if bookmark != nil {
		page = webpage.Summary{Title: bookmark.Title, Description: bookmark.Description}
	} else if s.config.FetchTitles && isLinkdingClient(c) && allowsScraping(c) {
		page = s.summaryOf(c.UserContext(), address)
	}
	return c.JSON(fiber.Map{
		"bookmark":  bookmark,
		"metadata":  fiber.Map{"url": address, "title": orNull(page.Title), "description": orNull(page.Description), "preview_image": nil},
		"auto_tags": []string{},
	})
}

func allowsScraping(c *fiber.Ctx) bool { return !c.Context().QueryArgs().Has("disable_scraping") }

// summaryOf is empty if the page cannot be had in time: the link can be saved all the same.
func (s *Server) summaryOf(ctx context.Context, address string) webpage.Summary {
	parsed, err := url.Parse(address)
	if err != nil || parsed.Scheme != "http" && parsed.Scheme != "https" {
		return webpage.Summary{}
	}
	ctx, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	defer context.AfterFunc(s.closing, cancel)()
	select {
	case s.checks <- struct{}{}:
		defer func() { <-s.checks }()
	case <-ctx.Done():
		return webpage.Summary{}
	}
	page, err := webpage.Fetch(ctx, s.fetches.client, address)
	if err != nil {
		s.log.Info("title not fetched", "host", parsed.Host, "cause", withoutURL(err))
	}
	return page
}

func orNull(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}
