package web

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"net/url"
	"sync"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram/panics"
	"github.com/eulermark/eulermark/importers/webpage"
	"github.com/eulermark/eulermark/store"
)

const (
	maxFetchesAtOnce = 4    // a pasted list often names one site many times
	maxFetchesQueued = 1000 // with those under way; more is an import, which fetches nothing either
)

// pageFetches fills in new bookmarks in the background. Whatever goes wrong, a bookmark stays as it was saved.
type pageFetches struct {
	client *http.Client
	log    *slog.Logger

	places chan struct{} // one for each fetch that waits or runs
	turns  chan struct{} // one for each that runs

	mutex    sync.Mutex // keeps a fetch from starting while stop waits
	lifetime context.Context
	end      context.CancelFunc
	workers  sync.WaitGroup
}

func newPageFetches(client *http.Client, log *slog.Logger) *pageFetches {
	lifetime, end := context.WithCancel(context.Background())
	return &pageFetches{
		client: client, log: log, lifetime: lifetime, end: end,
		places: make(chan struct{}, maxFetchesQueued), turns: make(chan struct{}, maxFetchesAtOnce),
	}
}

// fetchAdded queues the bookmarks that a request's step added.
func (s *Server) fetchAdded(c *fiber.Ctx, step store.Step) {
	if !s.config.FetchTitles || step.ID == 0 {
		return
	}
	library := s.library(c)
	unfilled, err := library.Unfilled(c.UserContext(), step.ID)
	if err != nil {
		s.log.Error("new bookmarks not read", "error", err)
	}
	for i, bookmark := range unfilled {
		if !s.fetches.add(library, bookmark) {
			s.log.Warn("titles not fetched: the queue is full", "bookmarks", len(unfilled)-i)
			return
		}
	}
}

// add never waits. It reports false if the queue is full.
func (f *pageFetches) add(library *store.Library, bookmark store.Unfilled) bool {
	address, err := url.Parse(bookmark.URL)
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if err != nil || address.Scheme != "http" && address.Scheme != "https" || f.lifetime.Err() != nil {
		return true
	}
	select {
	case f.places <- struct{}{}:
	default:
		return false
	}
	f.workers.Go(func() {
		defer panics.Log(f.log, "fetching a title")
		f.turns <- struct{}{}
		defer func() { <-f.turns; <-f.places }()
		if err := f.fill(library, bookmark); err != nil && f.lifetime.Err() == nil {
			f.log.Info("title not fetched", "host", address.Host, "cause", withoutURL(err))
		}
	})
	return true
}

func (f *pageFetches) fill(library *store.Library, bookmark store.Unfilled) error {
	page, err := webpage.Fetch(f.lifetime, f.client, bookmark.URL)
	if err != nil {
		return err
	}
	return library.Fill(f.lifetime, bookmark, page.Title, page.Description)
}

// withoutURL keeps a bookmark's path and query, which may be secret, out of the log.
func withoutURL(err error) error {
	if failure, is := errors.AsType[*url.Error](err); is {
		return failure.Err
	}
	return err
}

// stop cancels all fetches, which then end at once.
func (f *pageFetches) stop() {
	f.mutex.Lock()
	f.end()
	f.mutex.Unlock()
	f.workers.Wait()
}
