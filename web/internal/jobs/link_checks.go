package jobs

import (
	"cmp"
	"context"
	"log/slog"
	"maps"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/eulermark/eulermark/diagram/panics"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/linkcheck"
)

const (
	hostsAtOnce    = 64          // for each account; most are resting, and the run limits how many are asked
	recordInterval = time.Second // results are stored in batches, since open pages reload for each
	witnessLinks   = 200         // among which a run looks for sites that show the network to be up
)

// LinkChecks works through the links that accounts have asked to have checked. The queue
// is in the store, so a check goes on where a stop or a shutdown left it.
type LinkChecks struct {
	store    *store.Store
	checker  *linkcheck.Checker
	lifetime *Lifetime
	log      *slog.Logger

	mutex sync.Mutex // keeps the runs in step with what the store says of them
	runs  map[int64]*linkRun
}

type linkRun struct {
	cancel context.CancelFunc
	ended  chan struct{}
}

// NewLinkChecks starts nothing.
func NewLinkChecks(st *store.Store, checker *linkcheck.Checker, lifetime *Lifetime, log *slog.Logger) *LinkChecks {
	return &LinkChecks{store: st, checker: checker, lifetime: lifetime, log: log, runs: map[int64]*linkRun{}}
}

// Start begins a check of the bookmarks that pass a filter. The check then goes on as the server's own work.
func (c *LinkChecks) Start(ctx context.Context, library *store.Library, filter store.BookmarkFilter) error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if err := library.StartLinkCheck(ctx, filter); err != nil {
		return err
	}
	c.halt(library.ID())
	c.launch(library.ID())
	return nil
}

// SetRunning stops a library's check, or resumes it.
func (c *LinkChecks) SetRunning(ctx context.Context, library *store.Library, running bool) error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	// Saved first, so that a member who may no longer write stops nothing.
	if err := library.SetLinkCheckRunning(ctx, running); err != nil {
		return err
	}
	c.halt(library.ID())
	// Saved again, even if the request is cancelled, since the run may have stored its end meanwhile.
	err := c.store.Library(library.ID()).SetLinkCheckRunning(context.WithoutCancel(ctx), running)
	if err == nil && running {
		c.launch(library.ID())
	}
	return err
}

// ResumeInterrupted takes up the checks that were running when the server last ended.
func (c *LinkChecks) ResumeInterrupted() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	accounts, err := c.store.AccountsCheckingLinks(c.lifetime.Closing)
	if err != nil && c.lifetime.Closing.Err() == nil {
		c.log.Error("link checks not resumed", "error", err)
	}
	for _, account := range accounts {
		c.halt(account)
		c.launch(account)
	}
}

// Wait is for a server that has begun closing. It waits until the runs have stored what they found, or ctx ends.
func (c *LinkChecks) Wait(ctx context.Context) error {
	var waiting sync.WaitGroup
	waiting.Go(func() {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		for account := range c.runs {
			c.halt(account)
		}
	})
	return WaitFor(ctx, &waiting)
}

func (c *LinkChecks) halt(account int64) {
	if run := c.runs[account]; run != nil {
		run.cancel()
		<-run.ended
		delete(c.runs, account)
	}
}

func (c *LinkChecks) launch(account int64) {
	ctx, cancel := context.WithCancel(c.lifetime.Closing)
	run, library := &linkRun{cancel, make(chan struct{})}, c.store.Library(account)
	c.runs[account] = run
	go func() {
		defer close(run.ended)
		defer cancel()
		defer panics.Log(c.log, "checking links")
		err := panics.Catch(func() error { return c.work(ctx, library) })
		if ctx.Err() != nil {
			return
		}
		// After a failure too, so that the page offers to resume.
		if err = cmp.Or(err, library.SetLinkCheckRunning(c.lifetime.Working, false)); err != nil {
			c.log.Error("checking links failed", "error", err)
		}
	}()
}

// work gives each worker one host at a time, so that a host with many links keeps no other waiting.
func (c *LinkChecks) work(ctx context.Context, library *store.Library) error {
	queued, err := library.QueuedLinks(ctx)
	if err != nil || len(queued) == 0 {
		return err
	}
	witnesses, err := library.LikelyWorkingLinks(ctx, witnessLinks)
	if err != nil {
		return err
	}
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	run, hosts, results := c.checker.NewRun(witnesses), byHost(queued), make(chan store.LinkResult)
	var workers sync.WaitGroup
	for range hostsAtOnce {
		workers.Go(func() {
			for links := range hosts {
				if err := panics.Catch(func() error { return checkEach(ctx, library, run, links, results) }); err != nil {
					fail(err)
					return
				}
			}
		})
	}
	go func() {
		workers.Wait()
		close(results)
	}()
	return cmp.Or(c.record(library, results), context.Cause(ctx))
}

// byHost groups the ids of links. The hosts with the most come first, since they take longest.
func byHost(links []store.QueuedLink) <-chan []int64 {
	groups := map[string][]int64{}
	for _, link := range links {
		var host string
		if parsed, err := url.Parse(link.URL); err == nil {
			host = strings.ToLower(parsed.Hostname())
		}
		groups[host] = append(groups[host], link.ID)
	}
	hosts := make(chan []int64, len(groups))
	for _, group := range slices.SortedFunc(maps.Values(groups), func(a, b []int64) int { return len(b) - len(a) }) {
		hosts <- group
	}
	close(hosts)
	return hosts
}

func checkEach(ctx context.Context, library *store.Library, run *linkcheck.Run, ids []int64, results chan<- store.LinkResult) error {
	for _, id := range ids {
		// It may have been edited or deleted since the run began.
		current, err := library.QueuedLinks(ctx, id)
		if err != nil {
			return err
		}
		if len(current) == 0 {
			continue
		}
		result := run.Check(ctx, current[0])
		if ctx.Err() != nil {
			return ctx.Err()
		}
		select {
		case results <- result:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

// record stores results until the channel closes. It outlasts a stop, so that nothing found is lost.
func (c *LinkChecks) record(library *store.Library, results <-chan store.LinkResult) error {
	ticks := time.NewTicker(recordInterval)
	defer ticks.Stop()
	var batch []store.LinkResult
	for {
		select {
		case result, isOpen := <-results:
			if !isOpen {
				return library.RecordLinkResults(c.lifetime.Working, batch)
			}
			batch = append(batch, result)
		case <-ticks.C:
			if err := library.RecordLinkResults(c.lifetime.Working, batch); err != nil {
				return err
			}
			batch = nil
		}
	}
}
