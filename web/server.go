// Package web serves Eulermark's pages and its JSON API. A handler parses the
// request, calls the store and renders the answer.
package web

import (
	"cmp"
	"context"
	"log/slog"
	"net"
	"net/netip"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/importers/syncer"
	"github.com/eulermark/eulermark/store"
)

const (
	headerLimit = 64 << 10 // bytes: a query may carry a long URL or many tags

	readTimeout     = 30 * time.Second // for a whole request, or for one pause in an upload
	idleTimeout     = 2 * time.Minute
	requestTimeout  = 2 * time.Minute  // longer than a write waits for another process's lock
	transferTimeout = 30 * time.Minute // a whole library over a slow line

	// partingTime lets requests that were cut off answer and roll back, so that the store can close cleanly.
	partingTime = time.Second
)

var errCutOff = fiber.NewError(fiber.StatusServiceUnavailable, "The server stopped before this was done. Try again when it is back.")

// Config holds a server's settings. The zero value works.
type Config struct {
	Version        string         // reported by /health
	URL            string         // such as https://marks.example.org, for the links of shares; if empty, the request's host
	VisitorRate    uint           // requests a second that one address may make to shares; 0 for no limit
	TrustedProxies []netip.Prefix // peers whose X-Forwarded-For, -Proto and -Host are believed
	AllowedPrivate []netip.Prefix // private ranges that the server may contact for its users
	FetchTitles    bool           // whether to fetch the title and description that a new bookmark lacks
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
	streams *streamCounts[int64] // by account

	visitors    *visitorLimits
	sharedFiles *sharedFiles

	closing      context.Context // ends when Shutdown begins
	beginClosing context.CancelFunc
	working      context.Context // of all requests; ends when Shutdown waits no longer
	cutOff       context.CancelCauseFunc
}

// New returns a server that is not yet listening.
func New(st *store.Store, cfg Config) *Server {
	s := &Server{store: st, config: cfg, log: cmp.Or(cfg.Log, slog.Default()), logins: newLoginLimits()}
	s.visitors, s.sharedFiles = newVisitorLimits(cfg.VisitorRate), newSharedFiles(sharedFilesLimit)
	s.streams = newStreamCounts[int64](streamsPerAccount, streamsInAll)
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

// Listen serves the connections of listener, and runs scheduled syncs, until Shutdown is called.
func (s *Server) Listen(listener net.Listener) error {
	s.syncs.schedule()
	go s.restWhenIdle(s.closing)
	return s.app.Listener(connectionListener{listener})
}

// Shutdown stops listening, ends event streams and syncs, and waits for the requests
// in progress. If ctx ends first, it cancels them, gives them a second to say so, and returns ctx's error.
func (s *Server) Shutdown(ctx context.Context) error {
	s.beginClosing()
	s.fetches.stop()
	s.syncs.stop(ctx)
	err := s.app.ShutdownWithContext(ctx)
	if err != nil {
		s.cutOff(errCutOff)
		time.Sleep(partingTime)
	}
	return err
}

func (s *Server) healthShow(c *fiber.Ctx) error {
	return c.JSON(fiber.Map{"version": s.config.Version, "status": "healthy"})
}

// cancelOnClose ends a request's context when fasthttp closes the request's
// locals, which is after a streamed reply has been written.
type cancelOnClose context.CancelFunc

func (cancel cancelOnClose) Close() error {
	cancel()
	return nil
}

// setDeadline bounds the work for a request, since Fiber does not notice a client that has left.
func (s *Server) setDeadline(c *fiber.Ctx) error {
	timeout := requestTimeout
	if isUpload(c) {
		timeout = transferTimeout
	}
	ctx, cancel := context.WithTimeout(s.working, timeout)
	c.Locals(cancelLocal, cancelOnClose(cancel))
	c.SetUserContext(ctx)
	return c.Next()
}
