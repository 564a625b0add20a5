package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/request"
)

type inboxEntryJSON struct {
	payload.Bookmark
	Suggestions [][]string `json:"suggestions"`
}

// InboxList answers GET /api/diagrams/:id/inbox/.
func (h *Handlers) InboxList(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	page := pagingOf(c)
	inbox, err := h.library(c).Inbox(c.UserContext(), id, page.limit, page.offset)
	if err != nil {
		return err
	}
	bookmarkOf, err := h.bookmarkConverter(c)
	if err != nil {
		return err
	}
	return c.JSON(listPage(c, inbox.Total, lists.Map(inbox.Entries, func(entry store.InboxEntry) inboxEntryJSON {
		return inboxEntryJSON{bookmarkOf(entry.Bookmark), entry.Zones}
	})))
}
