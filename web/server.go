package web

import (
	"cmp"
	"context"
	"log/slog"
	"net"
	"net/netip"
	"sync"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/importers/syncer"
	"github.com/eulermark/eulermark/store"
)

const headerLimit = 64 << 10 // bytes: a query may carry a long URL or many tags

// Config holds a server's settings. The zero value works.
type Config struct {
	Version        string         // reported by /health
	URL            string         // such as https://marks.example.org, for the links of shares; if empty, the request's host
	VisitorRate    uint           // requests a second that one address may make to shares; 0 for no limit
	TrustedProxies []netip.Prefix // peers whose X-Forwarded-For, -Proto and -Host are believed
	AllowedPrivate []netip.Prefix // private ranges that the server may contact for its users
	FetchTitles    bool           // whether to fetch the title and description that a new bookmark lacks
	MaxImportBytes int64          // lowers the limit on an imported file
	TempDir        string         // where a large upload waits while it is read; the system's temporary folder if empty
	Log            *slog.Logger   // the default logger if nil
}

// Server is the HTTP server for one store.
type Server struct {
	store   *store.Store
	app     *fiber.App
	config  Config
	log     *slog.Logger
	logins  *loginLimits
	syncs   *syncJobs
	fetches *pageFetches
	checks  chan struct{}        // one for each page that is being fetched for a client's form
	streams *streamCounts[int64] // by account

	visitors    *visitorLimits
	sharedFiles *sharedFiles

	closing      context.Context // ends when Shutdown begins
	beginClosing context.CancelFunc
	working      context.Context // of all requests; ends when Shutdown waits no longer
	cutOff       context.CancelCauseFunc
	background   sync.WaitGroup // work on the store that a request has started, and that may outlive its connection
}

// New returns a server that is not yet listening.
func New(st *store.Store, cfg Config) *Server {
	s := &Server{store: st, config: cfg, log: cmp.Or(cfg.Log, slog.Default()), logins: newLoginLimits()}
	s.visitors, s.sharedFiles = newVisitorLimits(cfg.VisitorRate), newSharedFiles(sharedFilesLimit)
	s.streams = newStreamCounts[int64](streamsPerAccount, streamsInAll)
	s.checks = make(chan struct{}, maxChecksAtOnce)
	s.closing, s.beginClosing = context.WithCancel(context.Background())
	s.working, s.cutOff = context.WithCancelCause(context.Background())
	client := guard.NewClient(guard.Policy{Allowed: cfg.AllowedPrivate})
	s.syncs, s.fetches = newSyncJobs(syncer.New(st, client, s.log), s.log), newPageFetches(client, s.log)
	s.app = fiber.New(fiber.Config{
		ErrorHandler:            s.answerError,
		DisableStartupMessage:   true,
		EnableTrustedProxyCheck: true, // with no proxy named, so that only proxy.go reads forwarded headers
		CaseSensitive:           true,
		Immutable:               true, // otherwise request strings change once the handler has returned
		ReadBufferSize:          headerLimit,
		ReadTimeout:             readTimeout,
		WriteTimeout:            transferTimeout,
		IdleTimeout:             idleTimeout,
		// No body is read before its sender is known: see body.go.
		StreamRequestBody:            true,
		DisablePreParseMultipartForm: true,
	})
	s.addRoutes()
	return s
}

// Listen serves the connections of listener, and runs scheduled syncs and erasures, until Shutdown is called.
func (s *Server) Listen(listener net.Listener) error {
	s.syncs.schedule()
	go s.restWhenIdle(s.closing)
	go s.finishErasures(s.closing)
	return s.app.Listener(connectionListener{listener})
}
