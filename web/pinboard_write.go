package web

import (
	"cmp"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/pinboard"
)

// clockSlack is how far ahead Pinboard lets a new post's time be.
const clockSlack = 10 * time.Minute

func (s *Server) postsAdd(c *fiber.Ctx) error {
	url, urlErr := pinboardRequired(c, "url")
	replace, replaceErr := pinboardFlag(c, "replace")
	edit, err := s.readPost(c)
	if err := cmp.Or(urlErr, replaceErr, err); err != nil {
		return err
	}
	_, step, err := s.library(c).SaveBookmark(c.UserContext(), url, func(known *store.Bookmark) (store.BookmarkEdit, error) {
		switch {
		case known == nil && edit.Title == nil:
			return edit, badInput("description", "missing description")
		case known == nil:
			return edit, nil
		case replace != nil && !*replace:
			return edit, badInput("url", pinboard.AlreadyExists)
		}
		edit.Title, edit.Description = unlessEchoed(edit.Title, known.Title), unlessEchoed(edit.Description, known.Description)
		return edit, nil
	})
	return answerPostDone(c, step, err)
}

// readPost leaves out what was not sent, where Pinboard would blank it.
func (s *Server) readPost(c *fiber.Ctx) (store.BookmarkEdit, error) {
	shared, sharedErr := pinboardFlag(c, "shared")
	unread, unreadErr := pinboardFlag(c, "toread")
	added, addedErr := pinboardTime(c, "dt")
	edit := store.BookmarkEdit{Description: pinboardParam(c, "extended"), Private: negated(shared), Unread: unread}
	if title := pinboardParam(c, "description"); title != nil && strings.TrimSpace(*title) != "" {
		edit.Title = title
	}
	if time.Until(added) <= clockSlack {
		edit.Added = added
	}
	if pinboardParam(c, "tags") != nil {
		tags, err := s.pinboardTags(c, "tags")
		if err != nil {
			return edit, err
		}
		edit.Tags = &tags
	}
	return edit, cmp.Or(sharedErr, unreadErr, addedErr)
}

// unlessEchoed drops a text that is only the stored one as XML had to spell it.
func unlessEchoed(sent *string, stored string) *string {
	if sent != nil && pinboard.SameInXML(*sent, stored) {
		return nil
	}
	return sent
}

func (s *Server) postsDelete(c *fiber.Ctx) error {
	url, err := pinboardRequired(c, "url")
	if err != nil {
		return err
	}
	known, err := s.library(c).BookmarkByURL(c.UserContext(), url)
	if known == nil {
		return cmp.Or(err, badInput("url", pinboard.NotFound))
	}
	step, err := s.library(c).DeleteBookmarks(c.UserContext(), known.ID)
	return answerPostDone(c, step, err)
}

func answerPostDone(c *fiber.Ctx, step store.Step, err error) error {
	if err != nil {
		return err
	}
	noteStep(c, step)
	return answerPinboard(c, pinboard.Code{Code: pinboard.Done})
}
