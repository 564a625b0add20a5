package pinboard

import (
	"cmp"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

// clockSlack is how far ahead Pinboard lets a new post's time be.
const clockSlack = 10 * time.Minute

// PostsAdd answers posts/add.
func (h *Handlers) PostsAdd(c *fiber.Ctx) error {
	url, urlErr := requiredParam(c, "url")
	replace, replaceErr := flagParam(c, "replace")
	edit, err := h.readPost(c)
	if err := cmp.Or(urlErr, replaceErr, err); err != nil {
		return err
	}
	_, step, err := h.library(c).SaveBookmark(c.UserContext(), url, func(known *store.Bookmark) (store.BookmarkEdit, error) {
		switch {
		case known == nil && edit.Title == nil:
			return edit, problem.BadInput("description", "missing description")
		case known == nil:
			return edit, nil
		case replace != nil && !*replace:
			return edit, problem.BadInput("url", AlreadyExists)
		}
		edit.Title, edit.Description = unlessEchoed(edit.Title, known.Title), unlessEchoed(edit.Description, known.Description)
		return edit, nil
	})
	return answerPostDone(c, step, err)
}

// readPost leaves out what was not sent, where Pinboard would blank it.
func (h *Handlers) readPost(c *fiber.Ctx) (store.BookmarkEdit, error) {
	shared, sharedErr := flagParam(c, "shared")
	unread, unreadErr := flagParam(c, "toread")
	added, addedErr := timeParam(c, "dt")
	edit := store.BookmarkEdit{Description: param(c, "extended"), Private: request.Negated(shared), Unread: unread}
	if title := param(c, "description"); title != nil && strings.TrimSpace(*title) != "" {
		edit.Title = title
	}
	if time.Until(added) <= clockSlack {
		edit.Added = added
	}
	if param(c, "tags") != nil {
		tags, err := h.tagsParam(c, "tags")
		if err != nil {
			return edit, err
		}
		edit.Tags = &tags
	}
	return edit, cmp.Or(sharedErr, unreadErr, addedErr)
}

// unlessEchoed returns nil if the client sent back the stored text, apart from characters that XML cannot hold.
func unlessEchoed(sent *string, stored string) *string {
	if sent != nil && SameInXML(*sent, stored) {
		return nil
	}
	return sent
}

// PostsDelete answers posts/delete.
func (h *Handlers) PostsDelete(c *fiber.Ctx) error {
	url, err := requiredParam(c, "url")
	if err != nil {
		return err
	}
	known, err := h.library(c).BookmarkByURL(c.UserContext(), url)
	if known == nil {
		return cmp.Or(err, problem.BadInput("url", NotFound))
	}
	step, err := h.library(c).DeleteBookmarks(c.UserContext(), known.ID)
	return answerPostDone(c, step, err)
}

func answerPostDone(c *fiber.Ctx, step store.Step, err error) error {
	if err != nil {
		return err
	}
	respond.SetStep(c, step)
	return answer(c, Code{Code: Done})
}
