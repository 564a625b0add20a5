package jsonapi

import (
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

type trashedJSON struct {
	payload.Bookmark
	DateDeleted time.Time `json:"date_deleted"`
}

// TrashList answers GET /api/trash/.
func (h *Handlers) TrashList(c *fiber.Ctx) error {
	p := pagingOf(c)
	page, total, err := h.library(c).Trash(c.UserContext(), p.limit, p.offset)
	if err != nil {
		return err
	}
	bookmarkOf, err := h.bookmarkConverter(c)
	if err != nil {
		return err
	}
	return c.JSON(listPage(c, total, lists.Map(page, func(b store.Trashed) trashedJSON {
		return trashedJSON{bookmarkOf(b.Bookmark), b.Deleted}
	})))
}

// TrashRestore answers POST /api/trash/restore/.
func (h *Handlers) TrashRestore(c *fiber.Ctx) error {
	var body selectionJSON
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	step, err := h.library(c).RestoreBookmarks(c.UserContext(), body.Bookmarks...)
	return respond.NoContent(c, step, err)
}

// TrashEmpty answers POST /api/trash/empty/.
func (h *Handlers) TrashEmpty(c *fiber.Ctx) error {
	var body struct {
		selectionJSON
		All bool `json:"all"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	if body.All == (body.Bookmarks != nil) {
		return problem.BadInput("", `Send either "bookmarks" or "all":true.`)
	}
	return respond.NoContent(c, store.Step{}, h.library(c).EmptyTrash(c.UserContext(), body.Bookmarks))
}
