package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/jobs"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/request"
)

// bookmarkConverter returns the function that gives the sender's bookmarks their JSON form, with their icons.
// An icon's address starts as the request's did, so it works for an app that reaches the server by any of its names.
func (h *Handlers) bookmarkConverter(c *fiber.Ctx) (func(store.Bookmark) payload.Bookmark, error) {
	icons, err := h.library(c).IconKeys(c.UserContext())
	return payload.BookmarksWithIcons(request.SiteOf(c)+request.Root(c), icons), err
}

func (h *Handlers) sendBookmark(c *fiber.Ctx, bookmark store.Bookmark) error {
	bookmarkOf, err := h.bookmarkConverter(c)
	if err != nil {
		return err
	}
	return c.JSON(bookmarkOf(bookmark))
}

type iconFetchJSON struct {
	jobs.IconProgress
	Allowed bool           `json:"allowed"`
	Sites   *iconSitesJSON `json:"sites,omitempty"` // not while a fetch runs, since counting them reads every bookmark
}

type iconSitesJSON struct {
	All     int `json:"all"`
	Missing int `json:"missing"`
	Failed  int `json:"failed"`
}

// IconFetchShow answers GET /api/icons/fetch/.
func (h *Handlers) IconFetchShow(c *fiber.Ctx) error {
	state := iconFetchJSON{IconProgress: h.IconFetches.Progress(auth.Library(c).ID()), Allowed: h.FetchTitles}
	if !state.Running {
		missing, err := h.library(c).MissingIcons(c.UserContext())
		if err != nil {
			return err
		}
		state.Sites = &iconSitesJSON{All: missing.Sites, Missing: len(missing.Links), Failed: missing.Failed}
	}
	return c.JSON(state)
}

// IconFetchStart answers POST /api/icons/fetch/.
func (h *Handlers) IconFetchStart(c *fiber.Ctx) error {
	missing, err := h.library(c).MissingIcons(c.UserContext())
	if err != nil {
		return err
	}
	if len(missing.Links) > 0 {
		if !h.FetchTitles {
			return &store.Error{Kind: store.Conflict, Message: "This server was started with --no-fetch-titles, so it fetches no icons."}
		}
		h.IconFetches.Start(auth.Library(c).ID(), h.library(c), missing.Links)
	}
	return h.IconFetchShow(c.Status(fiber.StatusAccepted))
}

// IconFetchStop answers DELETE /api/icons/fetch/.
func (h *Handlers) IconFetchStop(c *fiber.Ctx) error {
	h.IconFetches.Stop(c.UserContext(), auth.Library(c).ID())
	return h.IconFetchShow(c)
}
