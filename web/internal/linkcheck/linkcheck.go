// Package linkcheck asks sites whether links still work. verdict.go reads their answers, pace.go
// keeps the asking gentle, and network.go tells a host that is gone from our own network being down.
package linkcheck

import (
	"context"
	"net/http"
	"net/url"
	"time"

	"github.com/eulermark/eulermark/store"
)

// Pause is how long a host rests after each answer.
const Pause = time.Second

const userAgent = "Mozilla/5.0 (compatible; Eulermark link check)"

// A Checker serves all accounts, so that together they are as gentle as one.
type Checker struct{ client http.Client }

// New returns a checker that keeps to the addresses and redirects that a client of package guard allows.
func New(guarded *http.Client, pause time.Duration) *Checker {
	paced := &pacer{next: guarded.Transport, pause: pause, timeout: answerTimeout, busy: map[string]chan struct{}{}}
	return &Checker{http.Client{Transport: paced, CheckRedirect: func(next *http.Request, via []*http.Request) error {
		next.URL.User = nil
		return guarded.CheckRedirect(next, via)
	}}}
}

// A hop is one request of a visit, and the status that it got.
type hop struct {
	url    *url.URL
	status int
}

// visit follows an address to its end. It uses GET, because many sites answer HEAD wrongly.
func (c *Checker) visit(ctx context.Context, address string) ([]hop, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, http.NoBody)
	if err != nil {
		return nil, err
	}
	request.URL.User = nil
	request.Header.Set("User-Agent", userAgent)
	request.Header.Set("Accept", "text/html, */*;q=0.8")
	last, err := c.client.Do(request)
	if err != nil {
		return nil, err
	}
	defer last.Body.Close()
	return hopsTo(last), nil
}

func hopsTo(response *http.Response) []hop {
	if response == nil {
		return nil
	}
	return append(hopsTo(response.Request.Response), hop{response.Request.URL, response.StatusCode})
}

// Check tries one link. The result means nothing if ctx has ended.
func (r *Run) Check(ctx context.Context, link store.QueuedLink) store.LinkResult {
	result := r.judge(context.WithValue(ctx, slotsKey{}, r.requests), link.URL)
	result.BookmarkID, result.URL = link.ID, link.URL
	return result
}

func (r *Run) judge(ctx context.Context, address string) store.LinkResult {
	parsed, err := url.Parse(address)
	if err != nil {
		return unsure("The address is malformed")
	}
	hops, err := r.visit(ctx, address)
	if unknownHost(err) != "" {
		if !isPublicName(unknownHost(err)) {
			return unsure("No such host, but the name may belong to another network")
		}
		if !r.isOnline(ctx, parsed.Hostname()) {
			return unsure("No such host, but no other site answered either: the server may be offline")
		}
		// The network may have come back only just now.
		if hops, err = r.visit(ctx, address); unknownHost(err) != "" {
			return store.LinkResult{Verdict: store.LinkGone, Reason: "No such host"}
		}
	}
	if err != nil {
		return unsure(causeOf(err))
	}
	r.noteAnswer(parsed)
	result := verdictOf(hops)
	if parsed.User != nil && result.Verdict != store.LinkWorking {
		return unsure("It was tried without its user name and password")
	}
	return result
}
