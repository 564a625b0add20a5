package web

import (
	"strconv"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

func (s *Server) bookmarkList(archived bool) fiber.Handler {
	return func(c *fiber.Ctx) error {
		filter, err := bookmarkFilterOf(c)
		if err != nil {
			return err
		}
		filter.Archived = archived
		return s.answerBookmarks(c, filter)
	}
}

func (s *Server) answerBookmarks(c *fiber.Ctx, filter store.BookmarkFilter) error {
	page, err := s.library(c).Bookmarks(c.UserContext(), filter)
	if err != nil {
		return err
	}
	list := listPage(c, page.Total, mapped(page.Bookmarks, func(b store.Bookmark) bookmarkJSON {
		shown := bookmarkToJSON(b)
		shown.Zone = page.Zones[b.ID]
		return shown
	}))
	list.Hint = page.Hint
	return c.JSON(list)
}

func bookmarkFilterOf(c *fiber.Ctx) (filter store.BookmarkFilter, err error) {
	p := pagingOf(c)
	filter = store.BookmarkFilter{
		Search: c.Query("q"), Sort: c.Query("sort"), Limit: p.limit, Offset: p.offset,
		Unread: yesOrNo(c.Query("unread")), Private: negated(yesOrNo(c.Query("shared"))),
		Zone: queryList(c, "zone"), Undrawn: c.Query("undrawn") == "yes",
	}
	for _, text := range queryList(c, "id") {
		id, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			return filter, badInput("id", `The parameter "id" must be the id of a bookmark.`)
		}
		filter.IDs = append(filter.IDs, id)
	}
	// As in linkding, a malformed time filters nothing.
	filter.AddedSince, _ = parseTime(c.Query("added_since"))
	filter.ModifiedSince, _ = parseTime(c.Query("modified_since"))
	if c.Query("diagram") != "" || filter.Undrawn || len(filter.Zone) > 0 {
		if filter.Diagram, err = strconv.ParseInt(c.Query("diagram"), 10, 64); err != nil || filter.Diagram <= 0 {
			return filter, badInput("diagram", `The parameter "diagram" must be the id of a diagram.`)
		}
	}
	return filter, nil
}

// knownBookmark is nil unless the URL has been saved.
func (s *Server) knownBookmark(c *fiber.Ctx, url string) (*bookmarkJSON, error) {
	found, err := s.library(c).BookmarkByURL(c.UserContext(), url)
	if found == nil {
		return nil, err
	}
	return new(bookmarkToJSON(*found)), nil
}

func (s *Server) bookmarkShow(c *fiber.Ctx) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	bookmark, err := s.library(c).Bookmark(c.UserContext(), id)
	if err != nil {
		return err
	}
	return c.JSON(bookmarkToJSON(bookmark))
}

func (s *Server) bookmarkSave(c *fiber.Ctx) error {
	edit, err := readBookmarkEdit(c)
	if err != nil {
		return err
	}
	if edit.URL == nil {
		return badInput("url", "A bookmark needs a URL.")
	}
	phrases, err := s.phrasesFor(c, edit)
	if err != nil {
		return err
	}
	bookmark, step, err := s.library(c).SaveBookmark(c.UserContext(), *edit.URL, func(known *store.Bookmark) (store.BookmarkEdit, error) {
		var has []string
		if known != nil {
			has = known.Tags
		} else if hasToken(c) && edit.Private == nil {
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
	noteStep(c, step)
	if allowsScraping(c) {
		s.fetchAdded(c, step)
	}
	return c.Status(fiber.StatusCreated).JSON(bookmarkToJSON(bookmark))
}

func (s *Server) bookmarkEdit(c *fiber.Ctx) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	edit, err := readBookmarkEdit(c)
	if err != nil {
		return err
	}
	if c.Method() == fiber.MethodPut && edit.URL == nil {
		return badInput("url", "PUT needs the bookmark's URL. PATCH does not.")
	}
	if maySplitTags(c, edit) {
		known, err := s.library(c).Bookmark(c.UserContext(), id)
		if err != nil {
			return err
		}
		phrases, err := s.phrasesFor(c, edit)
		if err != nil {
			return err
		}
		edit.Tags = new(phrases.Rejoin(*edit.Tags, known.Tags))
	}
	bookmark, step, err := s.library(c).EditBookmark(c.UserContext(), id, edit)
	if err != nil {
		return err
	}
	noteStep(c, step)
	return c.JSON(bookmarkToJSON(bookmark))
}

func (s *Server) bookmarkArchive(archived bool) fiber.Handler {
	return func(c *fiber.Ctx) error {
		id, err := pathID(c, "id")
		if err != nil {
			return err
		}
		_, step, err := s.library(c).EditBookmark(c.UserContext(), id, store.BookmarkEdit{Archived: &archived})
		return answerDone(c, step, err)
	}
}

func (s *Server) bookmarkDelete(c *fiber.Ctx) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	step, err := s.library(c).DeleteBookmarks(c.UserContext(), id)
	return answerDone(c, step, err)
}
