package jsonapi

import (
	"context"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/request"
)

type ghostJSON struct {
	ID         int64          `json:"id"`
	Title      string         `json:"title"`
	URL        string         `json:"url"`
	Confidence float64        `json:"confidence,omitempty"`
	Reason     string         `json:"reason"`
	Tags       []string       `json:"tags"`
	Zone       []string       `json:"zone"`
	At         *diagram.Point `json:"at,omitempty"`
}

// CandidateCount answers GET /api/diagrams/:id/candidates/.
func (h *Handlers) CandidateCount(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	counts, err := h.library(c).CandidateCounts(c.UserContext(), id)
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{"counts": counts})
}

// CandidateList answers GET /api/diagrams/:id/curves/:curve/candidates/.
func (h *Handlers) CandidateList(c *fiber.Ctx) error {
	return answerGhosts(c, h.library(c).CandidateGhosts)
}

// MentionList answers GET /api/diagrams/:id/curves/:curve/mentions/.
func (h *Handlers) MentionList(c *fiber.Ctx) error {
	return answerGhosts(c, h.library(c).MentionGhosts)
}

func answerGhosts(c *fiber.Ctx, find func(ctx context.Context, diagramID, curveID int64) (store.Ghosts, error)) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	curve, err := request.PathID(c, "curve")
	if err != nil {
		return err
	}
	offer, err := find(c.UserContext(), id, curve)
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{"count": offer.Total, "results": lists.Map(offer.Ghosts, func(g store.Ghost) ghostJSON {
		return ghostJSON{
			ID: g.ID, Title: g.Title, URL: g.URL, Confidence: g.Confidence, Reason: g.Reason,
			Tags: lists.OrEmpty(g.Tags), Zone: g.Zone, At: g.At,
		}
	})})
}
