package jobs

import (
	"context"
	"errors"
	"log/slog"
	"maps"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/eulermark/eulermark/diagram/panics"
	"github.com/eulermark/eulermark/importers/webpage"
	"github.com/eulermark/eulermark/store"
)

const (
	// IconPause is how long a fetch rests after each site.
	IconPause = 250 * time.Millisecond

	iconWorkers    = 4 // for one account
	maxIconsAtOnce = 8 // for all accounts

	// iconSaveEvery is not shorter, since every save makes the account's open pages load again.
	iconSaveEvery = 2 * time.Second
)

// IconProgress is the state of an account's latest fetch of missing icons.
type IconProgress struct {
	Running bool `json:"running"`
	Total   int  `json:"total"` // sites
	Done    int  `json:"done"`
	Found   int  `json:"found"`
}

// IconFetches fetches the icons that libraries lack, when their owners ask. It asks only for a site's home page and icon,
// never for a bookmarked page. What it has found is stored, so after a stop or a restart the next fetch goes on from there.
type IconFetches struct {
	client   *http.Client
	pause    time.Duration
	lifetime *Lifetime
	log      *slog.Logger
	slots    chan struct{}

	mutex sync.Mutex
	runs  map[int64]*iconRun // by account
}

type iconRun struct {
	progress IconProgress // guarded by IconFetches.mutex
	stop     context.CancelFunc
	ended    chan struct{}
}

// NewIconFetches returns a job that fetches with client, and rests for pause after each site.
func NewIconFetches(client *http.Client, pause time.Duration, lifetime *Lifetime, log *slog.Logger) *IconFetches {
	return &IconFetches{
		client: client, pause: pause, lifetime: lifetime, log: log, slots: make(chan struct{}, maxIconsAtOnce), runs: map[int64]*iconRun{},
	}
}

// Progress is zero for an account that has started no fetch since the server did.
func (f *IconFetches) Progress(account int64) IconProgress {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if run := f.runs[account]; run != nil {
		return run.progress
	}
	return IconProgress{}
}

// Start begins to fetch the icons of the links' sites, unless the account has a fetch running.
func (f *IconFetches) Start(account int64, library *store.Library, links []string) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if old := f.runs[account]; old != nil && old.progress.Running || f.lifetime.Closing.Err() != nil {
		return
	}
	ctx, stop := context.WithCancel(f.lifetime.Closing)
	run := &iconRun{progress: IconProgress{Running: true, Total: len(links)}, stop: stop, ended: make(chan struct{})}
	f.runs[account] = run
	go func() {
		defer close(run.ended)
		defer f.update(run, func(p *IconProgress) { p.Running = false })
		defer stop()
		defer panics.Log(f.log, "fetching icons")
		if err := f.save(library, run, f.fetchAll(ctx, links)); err != nil && !errors.Is(err, context.Canceled) {
			f.log.Warn("icons not stored", "account", account, "error", err)
		}
	}()
}

// Stop ends an account's fetch, and waits until what it has found is stored or ctx ends.
func (f *IconFetches) Stop(ctx context.Context, account int64) {
	f.mutex.Lock()
	run := f.runs[account]
	f.mutex.Unlock()
	if run == nil {
		return
	}
	run.stop()
	select {
	case <-run.ended:
	case <-ctx.Done():
	}
}

// Wait waits for all fetches, which end when the server begins to close.
func (f *IconFetches) Wait(ctx context.Context) error {
	f.mutex.Lock()
	runs := slices.Collect(maps.Values(f.runs))
	f.mutex.Unlock()
	for _, run := range runs {
		select {
		case <-run.ended:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

func (f *IconFetches) update(run *iconRun, change func(*IconProgress)) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	change(&run.progress)
}

// fetchAll sends a result for each link, until ctx ends.
func (f *IconFetches) fetchAll(ctx context.Context, links []string) <-chan store.FetchedIcon {
	queue, results := make(chan string, len(links)), make(chan store.FetchedIcon)
	for _, link := range links {
		queue <- link
	}
	close(queue)
	var workers sync.WaitGroup
	for range iconWorkers {
		workers.Go(func() {
			for link := range queue {
				icon := f.fetch(ctx, link)
				if ctx.Err() != nil { // being stopped is not the site's failure
					return
				}
				select {
				case results <- store.FetchedIcon{URL: link, Icon: icon}:
				case <-ctx.Done():
				}
				select {
				case <-time.After(f.pause):
				case <-ctx.Done():
				}
			}
		})
	}
	go func() {
		workers.Wait()
		close(results)
	}()
	return results
}

// fetch gives the zero Icon if the site gives none.
func (f *IconFetches) fetch(ctx context.Context, link string) store.Icon {
	defer panics.Log(f.log, "fetching an icon")
	select {
	case f.slots <- struct{}{}:
		defer func() { <-f.slots }()
	case <-ctx.Done():
		return store.Icon{}
	}
	icon, err := webpage.FetchIcon(ctx, f.client, link, webpage.Page{})
	if err != nil {
		f.log.Debug("icon not fetched", "host", store.SiteOf(link), "cause", withoutURL(err))
	}
	return icon
}

// save stores results in batches, until there are no more.
func (f *IconFetches) save(library *store.Library, run *iconRun, results <-chan store.FetchedIcon) error {
	ticker := time.NewTicker(iconSaveEvery)
	defer ticker.Stop()
	var batch []store.FetchedIcon
	for isOpen := true; isOpen; {
		var result store.FetchedIcon
		select {
		case result, isOpen = <-results:
			if isOpen {
				batch = append(batch, result)
				f.update(run, func(p *IconProgress) { p.Done++ })
				continue
			}
		case <-ticker.C:
		}
		if len(batch) == 0 {
			continue
		}
		kept, err := library.SaveFetchedIcons(f.lifetime.Working, batch...)
		if err != nil {
			return err
		}
		f.update(run, func(p *IconProgress) { p.Found += kept })
		batch = nil
	}
	return nil
}
