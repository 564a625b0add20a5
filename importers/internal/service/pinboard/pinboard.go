// Package pinboard connects to an account at Pinboard, or at any server with the del.icio.us v1 API.
// A record's ID is its URL.
package pinboard

import (
	"cmp"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/caller"
	"github.com/eulermark/eulermark/importers/internal/service/edit"
	"github.com/eulermark/eulermark/importers/internal/writers"
)

const ownRoot = "https://api.pinboard.in/v1"

// Pinboard's limits, in characters where they are lengths.
const (
	longestTitle = 255
	longestText  = 65536
	longestTag   = 255
	mostTags     = 100
)

// Pinboard also takes feed: links, but stores them under another URL.
var schemes = []string{"http", "https", "javascript", "mailto", "ftp", "file"}

type account struct {
	calls  *caller.Caller
	roots  []string // where the API may be
	root   atomic.Pointer[string]
	limits *limits // nil except at Pinboard itself
}

// New returns the account that the token ("user:secret") opens. An empty baseURL means Pinboard itself.
func New(baseURL, token string, client *http.Client) (service.Service, error) {
	base, err := caller.ParseBase(cmp.Or(strings.TrimSpace(baseURL), ownRoot))
	if err != nil {
		return nil, err
	}
	own := slices.Contains([]string{"api.pinboard.in", "pinboard.in", "www.pinboard.in"}, strings.TrimSuffix(base.Hostname(), "."))
	name := "the server"
	if own {
		name = "Pinboard"
	}
	calls, err := caller.New(name, token, client)
	if err != nil {
		return nil, err
	}
	a := &account{calls: calls, roots: rootsAt(base)}
	if own {
		a.roots, a.limits = []string{ownRoot}, limitsOf(calls.Token())
		calls.Pace = &a.limits.calls
	} else if strings.Contains(calls.Token(), ":") {
		// Servers older than Pinboard know only Basic authentication.
		calls.Authorization = "Basic " + base64.StdEncoding.EncodeToString([]byte(calls.Token()))
	}
	if len(a.roots) == 1 {
		a.root.Store(&a.roots[0])
	}
	return a, nil
}

// rootsAt lists the places to try: servers differ in what follows /api, and some have no /api at all.
func rootsAt(base url.URL) []string {
	address := base.String()
	if strings.HasSuffix(base.Path, "/api") {
		return []string{address + "/v1", strings.TrimSuffix(address, "/api") + "/v1", address}
	}
	if strings.HasSuffix(base.Path, "/v1") {
		return []string{address}
	}
	return []string{address + "/v1"}
}

func (a *account) Traits() service.Traits {
	return service.Traits{
		Fields:    service.Title | service.Description | service.Private | service.Unread,
		SpellTag:  spellTag,
		FoldsTags: true,
		MaxTags:   mostTags,
		CheckURL:  a.checkURL,
	}
}

func spellTag(name string) string {
	// A name that looks escaped would be read back unescaped.
	for plain := tagEscapes.Replace(name); plain != name; plain = tagEscapes.Replace(name) {
		name = plain
	}
	if name = edit.Word(name, "_"); name == "" {
		return ""
	}
	return edit.Cut(writers.OneWord(name), longestTag)
}

// checkURL leaves it to other servers to say what they refuse.
func (a *account) checkURL(address string) error {
	if scheme, _, _ := strings.Cut(strings.ToLower(address), ":"); a.limits != nil && !slices.Contains(schemes, scheme) {
		return fmt.Errorf("only these kinds of link can go to Pinboard: %s", strings.Join(schemes, ", "))
	}
	return nil
}

func (a *account) Check(ctx context.Context) error {
	_, err := a.lastChange(ctx, caller.Probe)
	return err
}

// lastChange returns the time of the latest edit, and notes which root answered.
func (a *account) lastChange(ctx context.Context, purpose caller.Purpose) (string, error) {
	var failure error
	for _, root := range a.roots {
		var answer reply
		request := a.requestAt(root, "posts/update", url.Values{})
		request.Purpose, request.Decode = purpose, a.expect(&answer, func() bool { return answer.isUpdate })
		err := a.calls.Read(ctx, request)
		if err == nil {
			a.root.Store(&root)
			return answer.updated, nil
		}
		// Any other failure says more than a 404 from a wrong guess.
		if failure == nil || errors.Is(failure, caller.ErrNotFound) {
			failure = err
		}
	}
	return "", failure
}

func (a *account) request(ctx context.Context, route string, query url.Values) (caller.Request, error) {
	if a.root.Load() == nil {
		if err := a.Check(ctx); err != nil {
			return caller.Request{}, err
		}
	}
	return a.requestAt(*a.root.Load(), route, query), nil
}

func (a *account) requestAt(root, route string, query url.Values) caller.Request {
	query.Set("auth_token", a.calls.Token())
	query.Set("format", "json")
	return caller.Request{URL: root + "/" + route, Query: query}
}

// expect returns a decoder that fails unless the reply is the one expected: failures come with status 200.
func (a *account) expect(into *reply, expected func() bool) func([]byte) error {
	return func(body []byte) (err error) {
		if *into, err = parse(body); err != nil || expected() {
			return err
		}
		if into.code != "" {
			return a.calls.Fail(nil, "reported a failure", into.code)
		}
		return errors.New("it answers another question")
	}
}
