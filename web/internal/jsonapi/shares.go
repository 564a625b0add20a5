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

// ShareJSON is a share as its owner sees it.
type ShareJSON struct {
	ID      int64      `json:"id"`
	URL     string     `json:"url"`
	Title   string     `json:"title"`
	Frozen  bool       `json:"frozen"`
	Added   time.Time  `json:"added"`
	Expires *time.Time `json:"expires"`
	State   string     `json:"state"`
}

func (h *Handlers) shareToJSON(c *fiber.Ctx, share store.Share) ShareJSON {
	shown := ShareJSON{
		ID: share.ID, URL: h.ShareAddress(c, share.Key), Title: share.Title, Frozen: share.Frozen,
		Added: share.Added.UTC(), State: share.State,
	}
	if !share.Expires.IsZero() {
		shown.Expires = new(share.Expires.UTC())
	}
	return shown
}

// shareRequestOf returns the route's diagram and the body's settings.
func shareRequestOf(c *fiber.Ctx) (ref store.DiagramRef, settings store.ShareSettings, err error) {
	if ref, err = diagramRef(c); err != nil {
		return ref, settings, err
	}
	var body struct {
		Title   string `json:"title"`
		Frozen  bool   `json:"frozen"`
		Expires string `json:"expires"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return ref, settings, err
	}
	expires, isTime := request.ParseTime(body.Expires)
	// The zero time is refused, because the store reads it as “never”.
	if body.Expires != "" && (!isTime || expires.IsZero()) {
		return ref, settings, problem.BadInput("expires", "The field \"expires\" must be a time such as 2030-01-31T12:00:00Z.")
	}
	return ref, store.ShareSettings{Title: body.Title, Frozen: body.Frozen, Expires: expires}, nil
}

// ShareList answers GET /api/diagrams/:id/shares/.
func (h *Handlers) ShareList(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	shares, err := h.library(c).Shares(c.UserContext(), id)
	if err != nil {
		return err
	}
	return answerList(c, shares, func(share store.Share) ShareJSON { return h.shareToJSON(c, share) })
}

// ShareCreate answers POST /api/diagrams/:id/shares/.
func (h *Handlers) ShareCreate(c *fiber.Ctx) error {
	ref, settings, err := shareRequestOf(c)
	if err != nil {
		return err
	}
	share, err := h.library(c).AddShare(c.UserContext(), ref, settings)
	if err != nil {
		return err
	}
	return c.Status(fiber.StatusCreated).JSON(struct {
		ShareJSON
		Warnings []string `json:"warnings"`
	}{h.shareToJSON(c, share), lists.OrEmpty(share.Warnings)})
}

// SharePreview answers POST /api/diagrams/:id/shares/preview/.
func (h *Handlers) SharePreview(c *fiber.Ctx) error {
	ref, settings, err := shareRequestOf(c)
	if err != nil {
		return err
	}
	preview, err := h.library(c).PreviewShare(c.UserContext(), ref.ID, settings)
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{
		"shared":   payload.SharedOf(preview.Shared, ""),
		"hidden":   fiber.Map{"private": preview.Private, "local": preview.Local},
		"warnings": lists.OrEmpty(preview.Warnings),
	})
}

// ShareRevoke answers DELETE /api/diagrams/:id/shares/:share/.
func (h *Handlers) ShareRevoke(c *fiber.Ctx) error {
	ref, err := diagramRef(c)
	if err != nil {
		return err
	}
	shareID, err := request.PathID(c, "share")
	if err != nil {
		return err
	}
	return respond.NoContent(c, store.Step{}, h.library(c).RevokeShare(c.UserContext(), ref, shareID))
}
