package web

import (
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

type trashedJSON struct {
	bookmarkJSON
	DateDeleted time.Time `json:"date_deleted"`
}

func (s *Server) trashList(c *fiber.Ctx) error {
	p := pagingOf(c)
	page, total, err := s.library(c).Trash(c.UserContext(), p.limit, p.offset)
	if err != nil {
		return err
	}
	return c.JSON(listPage(c, total, mapped(page, func(b store.Trashed) trashedJSON {
		return trashedJSON{bookmarkToJSON(b.Bookmark), b.Deleted}
	})))
}

func (s *Server) trashRestore(c *fiber.Ctx) error {
	var body selectionJSON
	if err := readJSON(c, &body); err != nil {
		return err
	}
	step, err := s.library(c).RestoreBookmarks(c.UserContext(), body.Bookmarks...)
	return answerDone(c, step, err)
}

func (s *Server) trashEmpty(c *fiber.Ctx) error {
	var body struct {
		selectionJSON
		All bool `json:"all"`
	}
	if err := readJSON(c, &body); err != nil {
		return err
	}
	if body.All == (body.Bookmarks != nil) {
		return badInput("", `Send either "bookmarks" or "all":true.`)
	}
	return answerDone(c, store.Step{}, s.library(c).EmptyTrash(c.UserContext(), body.Bookmarks))
}
