// Package jsonapi serves the JSON API under /api, which the pages' scripts and linkding's clients use.
// web/openapi.yaml describes it.
package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/jobs"
	"github.com/eulermark/eulermark/web/internal/limits"
	"github.com/eulermark/eulermark/web/internal/presence"
	"github.com/eulermark/eulermark/web/internal/stream"
)

// Handlers holds what the API's routes need.
type Handlers struct {
	Store       *store.Store
	Version     string
	ReadOptions importers.ReadOptions // for uploaded files
	FetchTitles bool                  // whether Titles and IconFetches may be used

	Titles      *jobs.Titles
	Syncs       *jobs.Syncs
	LinkChecks  *jobs.LinkChecks
	IconFetches *jobs.IconFetches
	Lifetime    *jobs.Lifetime
	Streamer    *stream.Streamer
	OpenStreams *limits.Streams[int64] // by account
	presence    presence.Board

	InvitationAddress func(c *fiber.Ctx, key string) string
	ShareAddress      func(c *fiber.Ctx, key string) string
	OpenShare         func(c *fiber.Ctx, key string) (*store.Shared, error) // within the limits of a visitor
}

// library returns the library that the request acts on, the only one that a handler may touch.
func (h *Handlers) library(c *fiber.Ctx) *store.Library {
	return auth.Library(c)
}
