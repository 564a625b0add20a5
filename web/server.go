package web

import (
	"cmp"
	"log/slog"
	"net"
	"net/netip"
	"sync"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/importers/syncer"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/jobs"
	"github.com/eulermark/eulermark/web/internal/limits"
	"github.com/eulermark/eulermark/web/internal/linkcheck"
	"github.com/eulermark/eulermark/web/internal/pages"
	"github.com/eulermark/eulermark/web/internal/request"
)

const headerLimit = 64 << 10 // bytes: a query may carry a long URL or many tags

// Config holds a server's settings. The zero value works.
type Config struct {
	Version        string         // reported by /health
	URL            string         // such as https://example.org/marks: the server lives under its path, and shares link to it
	SignOn         SignOn         // logins by OpenID Connect, and by a proxy's header
	VisitorRate    uint           // requests a second that one address may make to shares; 0 for no limit
	TrustedProxies []netip.Prefix // peers whose X-Forwarded-For, -Proto and -Host are believed
	AllowedPrivate []netip.Prefix // private ranges that the server may contact for its users
	FetchTitles    bool           // whether to fetch the title and description that a new bookmark lacks, and sites' icons
	MaxImportBytes int64          // lowers the limit on an imported file
	TempDir        string         // where a large upload waits while it is read; the system's temporary folder if empty
	Log            *slog.Logger   // the default logger if nil
}

// Server is the HTTP server for one store.
type Server struct {
	store  *store.Store
	app    *fiber.App
	config Config
	log    *slog.Logger

	lifetime *jobs.Lifetime
	syncs    *jobs.Syncs
	titles   *jobs.Titles
	links    *jobs.LinkChecks
	icons    *jobs.IconFetches

	logins   *limits.Logins
	visitors *limits.Visitors
	streams  *limits.Streams[int64] // by account
}

// New returns a server that is not yet listening.
func New(st *store.Store, cfg Config) *Server {
	log, client := cmp.Or(cfg.Log, slog.Default()), guard.NewClient(guard.Policy{Allowed: cfg.AllowedPrivate})
	s := &Server{
		store: st, config: cfg, log: log,
		lifetime: jobs.NewLifetime(), syncs: jobs.NewSyncs(syncer.New(st, client, log), log), titles: jobs.NewTitles(client, log),
		logins: limits.NewLogins(), visitors: limits.NewVisitors(cfg.VisitorRate), streams: limits.NewAccountStreams(),
	}
	s.links = jobs.NewLinkChecks(st, linkcheck.New(client, linkcheck.Pause), s.lifetime, log)
	s.icons = jobs.NewIconFetches(client, jobs.IconPause, s.lifetime, log)
	s.buildApp()
	return s
}

// buildApp makes the Fiber app with all its routes.
func (s *Server) buildApp() {
	s.app = fiber.New(fiber.Config{
		ErrorHandler:            s.answerError,
		DisableStartupMessage:   true,
		EnableTrustedProxyCheck: true, // with no proxy named, so that only request.Proxy reads forwarded headers
		CaseSensitive:           true,
		Immutable:               true, // otherwise request strings change once the handler has returned
		ReadBufferSize:          headerLimit,
		ReadTimeout:             request.ReadTimeout,
		WriteTimeout:            request.TransferTimeout,
		IdleTimeout:             request.IdleTimeout,
		// No body is read before its sender is known: see request.BufferBody.
		StreamRequestBody:            true,
		DisablePreParseMultipartForm: true,
	})
	s.addRoutes(s.newHandlers())
}

// isRoute makes the test for whether a path is exactly that of a route.
func (s *Server) isRoute() func(path string) bool {
	paths := sync.OnceValue(func() map[string]bool { // not now, since the routes are still to come
		found := map[string]bool{}
		for _, route := range s.app.GetRoutes(true) {
			found[route.Path] = true
		}
		return found
	})
	return func(path string) bool { return paths()[path] }
}

// Listen serves the connections of listener, and runs scheduled syncs, erasures and interrupted link checks, until Shutdown is called.
func (s *Server) Listen(listener net.Listener) error {
	s.syncs.Schedule()
	s.links.ResumeInterrupted()
	go jobs.ReleaseIdleMemory(s.lifetime.Closing, s.store, s.log)
	go jobs.FinishErasures(s.lifetime.Closing, s.store, s.log)
	return s.app.Listener(request.LingeringListener{Listener: listener})
}

// PasswordLinkPath returns the path, after that of Config.URL, of the page for a key from store.AddPasswordLink.
func PasswordLinkPath(key string) string {
	return pages.PasswordLinkPrefix + key
}
