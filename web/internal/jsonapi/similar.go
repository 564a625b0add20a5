package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/request"
)

// maxSimilar ends the list where the likeness has usually worn thin.
const maxSimilar = 100

type similarJSON struct {
	ID         int64   `json:"id"`
	Confidence float64 `json:"confidence"`
	Reason     string  `json:"reason"`
}

// BookmarkListSimilar answers POST /api/bookmarks/similar/. It changes nothing; a selection is too long for an address.
func (h *Handlers) BookmarkListSimilar(c *fiber.Ctx) error {
	var body selectionJSON
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	similar, err := h.library(c).Similar(c.UserContext(), body.Bookmarks, maxSimilar)
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{"count": len(similar), "results": lists.Map(similar, func(s store.Candidate) similarJSON {
		return similarJSON{ID: s.ID, Confidence: s.Confidence, Reason: s.Reason}
	})})
}
