package jobs

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net/http"
	"net/url"
	"sync"
	"time"

	"github.com/eulermark/eulermark/diagram/panics"
	"github.com/eulermark/eulermark/importers/webpage"
	"github.com/eulermark/eulermark/store"
)

// Limits on the fetches of one server.
const (
	MaxFetchesAtOnce = 4    // a pasted list often names one site many times
	MaxFetchesQueued = 1000 // including those under way; bookmarks beyond it stay as they were saved

	maxChecksAtOnce = 4               // for FetchNow, which must not wait behind a long queue
	checkTimeout    = 8 * time.Second // someone is waiting at a form
)

// Titles fetches the titles and descriptions of new bookmarks, and with them their sites' missing icons.
// If that fails, a bookmark stays as it was saved.
type Titles struct {
	client *http.Client
	log    *slog.Logger

	queued  chan struct{} // one for each fetch that waits or runs
	running chan struct{} // one for each that runs
	checks  chan struct{} // one for each call of FetchNow that runs

	iconClaims sync.Map // so that links that are pasted together ask their site for its icon once

	mutex    sync.Mutex // keeps a fetch from starting while Stop waits
	lifetime context.Context
	end      context.CancelFunc
	workers  sync.WaitGroup
}

// NewTitles returns an empty queue that fetches with client.
func NewTitles(client *http.Client, log *slog.Logger) *Titles {
	lifetime, end := context.WithCancel(context.Background())
	return &Titles{
		client: client, log: log, lifetime: lifetime, end: end,
		queued: make(chan struct{}, MaxFetchesQueued), running: make(chan struct{}, MaxFetchesAtOnce),
		checks: make(chan struct{}, maxChecksAtOnce),
	}
}

// FillAdded queues a fetch for each bookmark that a step added without a title or a description. It never waits for one.
func (f *Titles) FillAdded(ctx context.Context, library *store.Library, step int64) {
	unfilled, err := library.Unfilled(ctx, step)
	if err != nil {
		f.log.Error("new bookmarks not read", "error", err)
	}
	for i, bookmark := range unfilled {
		if !f.add(library, bookmark) {
			f.log.Warn("titles not fetched: the queue is full", "bookmarks", len(unfilled)-i)
			return
		}
	}
}

// Queued returns the number of fetches that wait or run.
func (f *Titles) Queued() int { return len(f.queued) }

// add never waits. It reports false if the queue is full.
func (f *Titles) add(library *store.Library, bookmark store.Unfilled) bool {
	address, err := url.Parse(bookmark.URL)
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if err != nil || address.Scheme != "http" && address.Scheme != "https" || f.lifetime.Err() != nil {
		return true
	}
	select {
	case f.queued <- struct{}{}:
	default:
		return false
	}
	f.workers.Go(func() {
		defer panics.Log(f.log, "fetching a title")
		f.running <- struct{}{}
		defer func() { <-f.running; <-f.queued }()
		if err := f.fill(library, bookmark); err != nil && f.lifetime.Err() == nil {
			f.log.Info("title not fetched", "host", address.Host, "cause", withoutURL(err))
		}
	})
	return true
}

func (f *Titles) fill(library *store.Library, bookmark store.Unfilled) error {
	page, err := webpage.FetchPage(f.lifetime, f.client, bookmark.URL)
	if err == nil {
		err = library.Fill(f.lifetime, bookmark, page.Title, page.Description)
	}
	// A link that gives no title, such as that of a PDF file, still has a site.
	if err := f.fillIcon(library, bookmark.URL, page); err != nil && f.lifetime.Err() == nil {
		f.log.Info("icon not fetched", "host", store.SiteOf(bookmark.URL), "cause", withoutURL(err))
	}
	return err
}

// An iconClaim stands for the fetch of one site's icon for one library.
type iconClaim struct {
	library int64
	site    string
}

func (f *Titles) fillIcon(library *store.Library, link string, page webpage.Page) error {
	claim := iconClaim{library.ID(), store.SiteOf(link)}
	if _, isTaken := f.iconClaims.LoadOrStore(claim, nil); isTaken {
		return nil
	}
	defer f.iconClaims.Delete(claim)
	if isWanted, err := library.WantsIcon(f.lifetime, link); !isWanted {
		return err
	}
	icon, failure := webpage.FetchIcon(f.lifetime, f.client, link, page)
	_, err := library.SaveFetchedIcons(f.lifetime, store.FetchedIcon{URL: link, Icon: icon})
	return cmp.Or(err, failure)
}

// FetchNow returns a page's title and description, bypassing the queue. They are empty if the page cannot be had in time.
func (f *Titles) FetchNow(ctx context.Context, address string) webpage.Summary {
	parsed, err := url.Parse(address)
	if err != nil || parsed.Scheme != "http" && parsed.Scheme != "https" {
		return webpage.Summary{}
	}
	ctx, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	defer context.AfterFunc(f.lifetime, cancel)()
	select {
	case f.checks <- struct{}{}:
		defer func() { <-f.checks }()
	case <-ctx.Done():
		return webpage.Summary{}
	}
	page, err := webpage.Fetch(ctx, f.client, address)
	if err != nil {
		f.log.Info("title not fetched", "host", parsed.Host, "cause", withoutURL(err))
	}
	return page
}

// withoutURL keeps a bookmark's path and query, which may be secret, out of the log.
func withoutURL(err error) error {
	if failure, is := errors.AsType[*url.Error](err); is {
		return failure.Err
	}
	return err
}

// Stop cancels all fetches, which then end at once.
func (f *Titles) Stop() {
	f.mutex.Lock()
	f.end()
	f.mutex.Unlock()
	f.Wait()
}

// Wait waits for the fetches that have been queued.
func (f *Titles) Wait() {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.workers.Wait()
}
