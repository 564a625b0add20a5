package web

import (
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

type shareJSON struct {
	ID      int64      `json:"id"`
	URL     string     `json:"url"`
	Title   string     `json:"title"`
	Frozen  bool       `json:"frozen"`
	Added   time.Time  `json:"added"`
	Expires *time.Time `json:"expires"`
	State   string     `json:"state"`
}

func (s *Server) shareToJSON(c *fiber.Ctx, share store.Share) shareJSON {
	shown := shareJSON{
		ID: share.ID, URL: s.shareAddress(c, share.Key), Title: share.Title, Frozen: share.Frozen,
		Added: share.Added.UTC(), State: share.State,
	}
	if !share.Expires.IsZero() {
		shown.Expires = new(share.Expires.UTC())
	}
	return shown
}

// shareAddress is the absolute URL of a share's page.
func (s *Server) shareAddress(c *fiber.Ctx, key string) string {
	return s.baseURL(c) + sharePrefix + key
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
	if err := readJSON(c, &body); err != nil {
		return ref, settings, err
	}
	expires, isTime := parseTime(body.Expires)
	// The zero time would pass for “never”.
	if body.Expires != "" && (!isTime || expires.IsZero()) {
		return ref, settings, badInput("expires", "The field \"expires\" must be a time such as 2030-01-31T12:00:00Z.")
	}
	return ref, store.ShareSettings{Title: body.Title, Frozen: body.Frozen, Expires: expires}, nil
}

func (s *Server) shareList(c *fiber.Ctx) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	shares, err := s.library(c).Shares(c.UserContext(), id)
	if err != nil {
		return err
	}
	return answerList(c, shares, func(share store.Share) shareJSON { return s.shareToJSON(c, share) })
}

func (s *Server) shareCreate(c *fiber.Ctx) error {
	ref, settings, err := shareRequestOf(c)
	if err != nil {
		return err
	}
	share, err := s.library(c).AddShare(c.UserContext(), ref, settings)
	if err != nil {
		return err
	}
	return c.Status(fiber.StatusCreated).JSON(struct {
		shareJSON
		Warnings []string `json:"warnings"`
	}{s.shareToJSON(c, share), orEmpty(share.Warnings)})
}

func (s *Server) sharePreview(c *fiber.Ctx) error {
	ref, settings, err := shareRequestOf(c)
	if err != nil {
		return err
	}
	preview, err := s.library(c).PreviewShare(c.UserContext(), ref.ID, settings)
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{
		"shared":   sharedToJSON(preview.Shared),
		"hidden":   fiber.Map{"private": preview.Private, "local": preview.Local},
		"warnings": orEmpty(preview.Warnings),
	})
}

func (s *Server) shareRevoke(c *fiber.Ctx) error {
	ref, err := diagramRef(c)
	if err != nil {
		return err
	}
	shareID, err := pathID(c, "share")
	if err != nil {
		return err
	}
	return answerDone(c, store.Step{}, s.library(c).RevokeShare(c.UserContext(), ref, shareID))
}

// shareFileShow gives the owner the file that a visitor would get, without making a link.
func (s *Server) shareFileShow(form sharedForm) fiber.Handler {
	return func(c *fiber.Ctx) error {
		id, err := pathID(c, "id")
		if err != nil {
			return err
		}
		preview, err := s.library(c).PreviewShare(c.UserContext(), id, store.ShareSettings{})
		if err != nil {
			return err
		}
		file, err := s.sharedFiles.render(c.UserContext(), form, visit{shared: preview.Shared})
		if err != nil {
			return err
		}
		return form.send(c, preview.Shared, file)
	}
}
