package web

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/web/internal/icons"
	"github.com/eulermark/eulermark/web/internal/jsonapi"
	"github.com/eulermark/eulermark/web/internal/pages"
	"github.com/eulermark/eulermark/web/internal/pinboard"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/shares"
	"github.com/eulermark/eulermark/web/internal/stream"
)

// handlers holds the handlers of each audience.
type handlers struct {
	api      *jsonapi.Handlers
	pinboard *pinboard.Handlers
	pages    *pages.Handlers
	shares   *shares.Handlers
	icons    *icons.Handlers
}

// newHandlers gives each handler package the parts of the server that it needs.
func (s *Server) newHandlers() handlers {
	proxy, streamer := s.proxy(), s.streamer()
	readOptions := importers.ReadOptions{MaxBytes: s.config.MaxImportBytes, TempDir: s.config.TempDir}
	sharing := &shares.Handlers{Store: s.store, Proxy: proxy, Visitors: s.visitors, Files: shares.NewCache(), Streamer: streamer}
	return handlers{
		api: &jsonapi.Handlers{
			Store: s.store, Version: s.config.Version, ReadOptions: readOptions, FetchTitles: s.config.FetchTitles,
			Titles: s.titles, Syncs: s.syncs, LinkChecks: s.links, Lifetime: s.lifetime, Streamer: streamer, OpenStreams: s.streams,
			IconFetches: s.icons, ShareAddress: sharing.Address, OpenShare: sharing.Admit,
			InvitationAddress: func(c *fiber.Ctx, key string) string { return proxy.BaseURL(c) + pages.InvitationPrefix + key },
		},
		pinboard: &pinboard.Handlers{Store: s.store, LogFailure: s.logFailure},
		pages:    &pages.Handlers{Store: s.store, Log: s.log, Proxy: proxy, Logins: s.logins, SignOn: s.signOnForPages(), MaxImportBytes: readOptions.Limit()},
		shares:   sharing,
		icons:    &icons.Handlers{Store: s.store},
	}
}

func (s *Server) proxy() request.Proxy {
	return request.Proxy{PublicURL: s.config.URL, Trusted: s.config.TrustedProxies}
}

func (s *Server) streamer() *stream.Streamer {
	return &stream.Streamer{Lifetime: s.lifetime, Log: s.log}
}
