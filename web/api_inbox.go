package web

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

type inboxEntryJSON struct {
	bookmarkJSON
	Suggestions [][]string `json:"suggestions"`
}

func (s *Server) inboxList(c *fiber.Ctx) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	page := pagingOf(c)
	inbox, err := s.library(c).Inbox(c.UserContext(), id, page.limit, page.offset)
	if err != nil {
		return err
	}
	return c.JSON(listPage(c, inbox.Total, mapped(inbox.Entries, func(entry store.InboxEntry) inboxEntryJSON {
		return inboxEntryJSON{bookmarkToJSON(entry.Bookmark), entry.Zones}
	})))
}
