package jsonapi

import (
	"strconv"
	"strings"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

// BookmarkList answers GET /api/bookmarks/ and GET /api/bookmarks/archived/.
func (h *Handlers) BookmarkList(archived bool) fiber.Handler {
	return func(c *fiber.Ctx) error {
		filter, err := bookmarkFilterOf(c)
		if err != nil {
			return err
		}
		filter.Archived = archived
		return h.answerBookmarks(c, filter)
	}
}

func (h *Handlers) answerBookmarks(c *fiber.Ctx, filter store.BookmarkFilter) error {
	page, err := h.library(c).Bookmarks(c.UserContext(), filter)
	if err != nil {
		return err
	}
	bookmarkOf, err := h.bookmarkConverter(c)
	if err != nil {
		return err
	}
	list := listPage(c, page.Total, lists.Map(page.Bookmarks, func(b store.Bookmark) payload.Bookmark {
		shown := bookmarkOf(b)
		shown.Zone = page.Zones[b.ID]
		return shown
	}))
	list.Hint = page.Hint
	if page.Total == 0 && c.Query("correct") == "yes" {
		if list.Correction, err = h.library(c).CorrectSpelling(c.UserContext(), filter.Search); err != nil {
			return err
		}
	}
	return c.JSON(list)
}

func bookmarkFilterOf(c *fiber.Ctx) (filter store.BookmarkFilter, err error) {
	p := pagingOf(c)
	filter = store.BookmarkFilter{
		Search: c.Query("q"), Sort: c.Query("sort"), Limit: p.limit, Offset: p.offset,
		Unread: yesOrNo(c.Query("unread")), Private: request.Negated(yesOrNo(c.Query("shared"))),
		Zone: request.QueryList(c, "zone"), Undrawn: c.Query("undrawn") == "yes",
	}
	for _, text := range request.QueryList(c, "id") {
		id, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			return filter, problem.BadInput("id", `The parameter "id" must be the id of a bookmark.`)
		}
		filter.IDs = append(filter.IDs, id)
	}
	if bundle := c.Query("bundle"); bundle != "" {
		if filter.SavedSearch, err = strconv.ParseInt(bundle, 10, 64); err != nil || filter.SavedSearch <= 0 {
			return filter, problem.BadInput("bundle", `The parameter "bundle" must be the id of a bundle.`)
		}
	}
	// As in linkding, a malformed time filters nothing.
	filter.AddedSince, _ = request.ParseTime(c.Query("added_since"))
	filter.ModifiedSince, _ = request.ParseTime(c.Query("modified_since"))
	if c.Query("island") != "" {
		filter.Place = new(mapPlaceOf(c))
		if len(filter.Zone) > 0 {
			filter.Zone = zoneTags(strings.Join(filter.Zone, ","))
			filter.Undrawn = len(filter.Zone) == 0
		}
	} else if c.Query("diagram") != "" || filter.Undrawn || len(filter.Zone) > 0 {
		if filter.Diagram, err = strconv.ParseInt(c.Query("diagram"), 10, 64); err != nil || filter.Diagram <= 0 {
			return filter, problem.BadInput("diagram", `The parameter "diagram" must be the id of a diagram.`)
		}
	}
	return filter, nil
}

// knownBookmark is nil unless the URL has been saved.
func (h *Handlers) knownBookmark(c *fiber.Ctx, url string) (*payload.Bookmark, error) {
	found, err := h.library(c).BookmarkByURL(c.UserContext(), url)
	if found == nil {
		return nil, err
	}
	bookmarkOf, err := h.bookmarkConverter(c)
	return new(bookmarkOf(*found)), err
}

// BookmarkShow answers GET /api/bookmarks/:id/.
func (h *Handlers) BookmarkShow(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	bookmark, err := h.library(c).Bookmark(c.UserContext(), id)
	if err != nil {
		return err
	}
	return h.sendBookmark(c, bookmark)
}

// BookmarkSave answers POST /api/bookmarks/.
func (h *Handlers) BookmarkSave(c *fiber.Ctx) error {
	edit, err := readBookmarkEdit(c)
	if err != nil {
		return err
	}
	if edit.URL == nil {
		return problem.BadInput("url", "A bookmark needs a URL.")
	}
	phrases, err := h.phrasesFor(c, edit)
	if err != nil {
		return err
	}
	bookmark, step, err := h.library(c).SaveBookmark(c.UserContext(), *edit.URL, func(known *store.Bookmark) (store.BookmarkEdit, error) {
		var has []string
		if known != nil {
			has = known.Tags
		} else if auth.HasToken(c) && edit.Private == nil {
			edit.Private = new(true) // as in linkding, whose extension leaves out a Share box that was never ticked
		}
		if maySplitTags(c, edit) {
			edit.Tags = new(phrases.Rejoin(*edit.Tags, has))
		}
		return edit, nil
	})
	if err != nil {
		return err
	}
	respond.SetStep(c, step)
	if allowsScraping(c) {
		h.fetchAdded(c, step)
	}
	return h.sendBookmark(c.Status(fiber.StatusCreated), bookmark)
}

// BookmarkEdit answers PUT /api/bookmarks/:id/ and PATCH /api/bookmarks/:id/.
func (h *Handlers) BookmarkEdit(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	edit, err := readBookmarkEdit(c)
	if err != nil {
		return err
	}
	if c.Method() == fiber.MethodPut && edit.URL == nil {
		return problem.BadInput("url", "PUT needs the bookmark's URL. PATCH does not.")
	}
	if maySplitTags(c, edit) {
		known, err := h.library(c).Bookmark(c.UserContext(), id)
		if err != nil {
			return err
		}
		phrases, err := h.phrasesFor(c, edit)
		if err != nil {
			return err
		}
		edit.Tags = new(phrases.Rejoin(*edit.Tags, known.Tags))
	}
	bookmark, step, err := h.library(c).EditBookmark(c.UserContext(), id, edit)
	if err != nil {
		return err
	}
	respond.SetStep(c, step)
	return h.sendBookmark(c, bookmark)
}

// BookmarkArchive answers POST /api/bookmarks/:id/archive/ and POST /api/bookmarks/:id/unarchive/.
func (h *Handlers) BookmarkArchive(archived bool) fiber.Handler {
	return func(c *fiber.Ctx) error {
		id, err := request.PathID(c, "id")
		if err != nil {
			return err
		}
		_, step, err := h.library(c).EditBookmark(c.UserContext(), id, store.BookmarkEdit{Archived: &archived})
		return respond.NoContent(c, step, err)
	}
}

// BookmarkDelete answers DELETE /api/bookmarks/:id/.
func (h *Handlers) BookmarkDelete(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	step, err := h.library(c).DeleteBookmarks(c.UserContext(), id)
	return respond.NoContent(c, step, err)
}

func yesOrNo(text string) *bool {
	if text != "yes" && text != "no" {
		return nil
	}
	return new(text == "yes")
}

// fetchAdded has the titles fetched of the bookmarks that a request's step added, if the server does that.
func (h *Handlers) fetchAdded(c *fiber.Ctx, step store.Step) {
	if h.FetchTitles && step.ID != 0 {
		h.Titles.FillAdded(c.UserContext(), h.library(c), step.ID)
	}
}
