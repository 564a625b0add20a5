// Package caller makes the HTTP calls of all connectors: it paces them, tries
// again where that is safe, limits replies, and keeps the token out of errors.
package caller

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptrace"
	"net/url"
	"regexp"
	"strings"
	"sync/atomic"
	"time"
	"unicode"

	"github.com/eulermark/eulermark/importers/guard"
)

const (
	// MaxListed ends a listing that a faulty server would never end.
	MaxListed = 1_000_000
	// Pinboard lists an account in one reply: this holds about 250,000 bookmarks.
	maxListingBytes = 128 << 20
	maxReplyBytes   = 8 << 20
	// A person waits for the answer to a test of the connection.
	probeTimeout = 20 * time.Second
)

// Caller calls one account.
type Caller struct {
	// Authorization is sent with every call, unless it is empty.
	Authorization string
	// Pace spaces all calls.
	Pace *Pace

	name     string
	token    string
	client   *http.Client
	secrets  *regexp.Regexp
	answered atomic.Bool
}

// New returns a caller whose errors call the service name. A nil client reaches public addresses only.
func New(name, token string, client *http.Client) (*Caller, error) {
	token = strings.TrimSpace(token)
	if token == "" {
		return nil, fmt.Errorf("%s needs an API token", name)
	}
	if strings.ContainsFunc(token, func(r rune) bool { return !unicode.IsPrint(r) || r == unicode.ReplacementChar }) {
		return nil, errors.New("the token holds a line break or another invisible character: copy it again")
	}
	if client == nil {
		client = guard.NewClient(guard.Policy{})
	}
	return &Caller{name: name, token: token, client: client, secrets: spellingsOf(token)}, nil
}

// Token returns the token without the space around it.
func (c *Caller) Token() string { return c.token }

// Purpose decides a call's limits, and whom a refusal concerns.
type Purpose int

// The purposes of a call.
const (
	OneRecord Purpose = iota // a refusal concerns only that record
	Listing                  // the reply may be large
	Probe                    // someone is waiting, so it gives up early
)

// Request is one call.
type Request struct {
	Purpose Purpose
	Method  string // GET if empty
	URL     string
	Query   url.Values
	Body    any   // sent as JSON
	Pace    *Pace // of this route, besides the caller's
	// Decode reads the body of a 2xx reply. It may be called again after it returns ErrCutShort.
	Decode func(body []byte) error
}

// Address returns the URL with its query.
func (r Request) Address() string {
	if len(r.Query) == 0 {
		return r.URL
	}
	return r.URL + "?" + r.Query.Encode()
}

// send makes one attempt. It also reports whether the request went out twice, as the
// transport repeats a GET on its own when a kept connection breaks.
func (c *Caller) send(ctx context.Context, request Request) (repeated bool, err error) {
	for _, pace := range []*Pace{request.Pace, c.Pace} {
		if err := pace.wait(ctx); err != nil {
			return false, err
		}
		defer pace.restart(ctx)
	}
	var sent atomic.Int32
	attempt := httptrace.WithClientTrace(ctx, &httptrace.ClientTrace{WroteHeaders: func() { sent.Add(1) }})
	if request.Purpose == Probe {
		var cancel context.CancelFunc
		attempt, cancel = context.WithTimeout(attempt, probeTimeout)
		defer cancel()
	}
	err = c.exchange(attempt, request)
	if err != nil && ctx.Err() != nil {
		err = ctx.Err()
	}
	return sent.Load() > 1, err
}

func (c *Caller) exchange(ctx context.Context, request Request) error {
	outgoing, err := c.build(ctx, request)
	if err != nil {
		return c.Fail(nil, "could not be called", err.Error())
	}
	response, err := c.client.Do(outgoing)
	if err != nil {
		return c.networkFailure(request, err)
	}
	defer response.Body.Close()
	c.answered.Store(true)
	if response.Request != nil && response.Request.Method != outgoing.Method {
		// The redirect made a GET of the write, and its success would be taken for the write's.
		return c.Fail(nil, "redirects changes; use the address that it redirects to", response.Request.URL.Scheme+"://"+response.Request.URL.Host)
	}
	limit := int64(maxReplyBytes)
	if request.Purpose == Listing {
		limit = maxListingBytes
	}
	body, err := io.ReadAll(io.LimitReader(response.Body, limit+1))
	switch {
	case err != nil:
		return c.networkFailure(request, err)
	case int64(len(body)) > limit:
		return c.Fail(nil, fmt.Sprintf("sent a reply of more than %d MB", limit>>20), "")
	case response.StatusCode >= http.StatusMultipleChoices:
		return c.statusFailure(request, response, body, clockOf(ctx).Now())
	case request.Decode == nil:
		return nil
	}
	return c.decodeFailure(request.Decode(body), body)
}

func (c *Caller) build(ctx context.Context, request Request) (*http.Request, error) {
	var body []byte
	if request.Body != nil {
		var err error
		if body, err = json.Marshal(request.Body); err != nil {
			return nil, err
		}
	}
	outgoing, err := http.NewRequestWithContext(ctx, request.Method, request.Address(), bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	outgoing.Header.Set("User-Agent", "Eulermark")
	outgoing.Header.Set("Accept", "application/json, */*;q=0.5")
	if body != nil {
		outgoing.Header.Set("Content-Type", "application/json")
	}
	if c.Authorization != "" {
		outgoing.Header.Set("Authorization", c.Authorization)
	}
	return outgoing, nil
}
