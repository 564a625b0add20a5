package linkcheck

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/store"
)

// answer replies with the status that the path starts with, and redirects to the query's "to".
func answer(w http.ResponseWriter, r *http.Request) {
	status, err := strconv.Atoi(strings.Trim(r.URL.Path, "/"))
	if err != nil {
		status = http.StatusOK
	}
	if r.Header.Get("Authorization") != "" {
		status = http.StatusTeapot
	}
	if to, has := strings.CutPrefix(r.URL.RawQuery, "to="); has {
		w.Header().Set("Location", to)
	}
	w.WriteHeader(status)
}

type transport func(*http.Request) (*http.Response, error)

func (f transport) RoundTrip(r *http.Request) (*http.Response, error) { return f(r) }

// offTheNetwork returns a checker whose requests go to a handler in memory, unless the host is unknown.
func offTheNetwork(pause time.Duration, handler http.HandlerFunc, isKnown func(host string) bool) *Checker {
	client := guard.NewClient(guard.Policy{})
	client.Transport = transport(func(r *http.Request) (*http.Response, error) {
		if !isKnown(r.URL.Hostname()) {
			return nil, &net.OpError{Op: "dial", Err: &net.DNSError{Name: r.URL.Hostname(), IsNotFound: true}}
		}
		recorder := httptest.NewRecorder()
		handler(recorder, r)
		response := recorder.Result()
		response.Request = r
		return response, context.Cause(r.Context())
	})
	return New(client, pause)
}

func said(t *testing.T, run *Run, address string) string {
	result := run.Check(t.Context(), store.QueuedLink{URL: address})
	if result.Verdict == store.LinkMoved {
		return "moved " + result.MovedTo
	}
	return strings.TrimSpace(fmt.Sprint(result.Verdict, " ", result.Reason))
}

func anyHost(string) bool { return true }

func TestVerdicts(t *testing.T) {
	const site = "https://a.example"
	run := offTheNetwork(0, answer, anyHost).NewRun(nil)
	for path, want := range map[string]string{
		"/200":                                  "working",
		"/404":                                  "gone 404 Not Found",
		"/410":                                  "gone 410 Gone",
		"/403":                                  "unsure 403 Forbidden",
		"/429":                                  "unsure 429 Too Many Requests",
		"/500":                                  "unsure 500 Internal Server Error",
		"/301":                                  "unsure 301 Moved Permanently",
		"/301?to=/new#part":                     "moved " + site + "/new#part",
		"/308?to=/301?to=/new":                  "moved " + site + "/new",
		"/301?to=/302?to=/new":                  "moved " + site + "/302?to=/new",
		"/301?to=https://u:pw@b.example/new":    "moved https://b.example/new",
		"/301?to=/authors/login-tips":           "moved " + site + "/authors/login-tips",
		"/302?to=/301?to=/new":                  "working",
		"/301?to=http://a.example/new":          "working",
		"/301?to=/404":                          "gone 404 Not Found",
		"/301?to=/":                             "unsure It redirects to a home page",
		"/301?to=/en-US/index.html":             "unsure It redirects to a home page",
		"/301?to=/users/sign_in?next=x":         "unsure It redirects to a login",
		"/301?to=https://login.b.example/start": "unsure It redirects to a login",
		"/301?to=ftp://a.example/file":          "unsure Its redirects are too many, or not safe to follow",
	} {
		if got := said(t, run, site+path); got != want {
			t.Errorf("%s: got %q, want %q", path, got, want)
		}
	}
}

func TestAHomePageCanMoveToAnother(t *testing.T) {
	run := offTheNetwork(0, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Host == "old.example" {
			http.Redirect(w, r, "https://new.example/", http.StatusMovedPermanently)
		}
	}, anyHost).NewRun(nil)
	got := said(t, run, "http://old.example") + "; " + said(t, run, "http://old.example/?p=7")
	if got != "moved https://new.example/; unsure It redirects to a home page" {
		t.Error(got)
	}
}

func TestNoPasswordIsSent(t *testing.T) {
	run := offTheNetwork(0, answer, anyHost).NewRun(nil)
	got := said(t, run, "https://me:secret@a.example/200") + "; " + said(t, run, "https://me:secret@a.example/404")
	if got != "working; unsure It was tried without its user name and password" {
		t.Error(got)
	}
}

func TestNoSuchHostIsGoneOnlyWhileAnotherSiteAnswers(t *testing.T) {
	known := map[string]bool{"up.example": true, "nas.lan": true}
	library := []string{"https://dead.example/a", "http://nas.lan/", "https://up.example/page"}
	run := offTheNetwork(0, answer, func(host string) bool { return known[host] }).NewRun(library)
	want := func(address, start string) {
		t.Helper()
		if got := said(t, run, address); !strings.HasPrefix(got, start) {
			t.Errorf("%s: got %q, want %q", address, got, start)
		}
	}
	want("https://dead.example/a", "gone No such host")
	want("http://wiki/page", "unsure No such host, but the name")
	known["up.example"] = false
	want("https://dead.example/a", "unsure No such host, but no other site")

	lookups := 0
	run = offTheNetwork(0, answer, func(string) bool { lookups++; return lookups > 1 }).NewRun(library)
	want("https://dead.example/a", "working") // the network came back after the first try
}

func TestWhatTheGuardRefusesIsUnsure(t *testing.T) {
	var asked atomic.Bool
	site := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { asked.Store(true) }))
	defer site.Close()
	got := said(t, New(guard.NewClient(guard.Policy{}), 0).NewRun(nil), site.URL)
	if got != "unsure Not tried: it leads to a private address" || asked.Load() {
		t.Errorf("got %q, and the site was asked: %t", got, asked.Load())
	}
}

func TestEachHostRestsBetweenRequests(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var mutex sync.Mutex
		began, asked := time.Now(), map[string][]time.Duration{}
		run := offTheNetwork(Pause, func(w http.ResponseWriter, r *http.Request) {
			mutex.Lock()
			asked[r.URL.Host] = append(asked[r.URL.Host], time.Since(began))
			mutex.Unlock()
			if r.URL.Host == "slow" {
				<-r.Context().Done()
			}
			w.Header().Set("Retry-After", "30")
			answer(w, r)
		}, anyHost).NewRun(nil)
		var checks sync.WaitGroup
		for _, address := range []string{"http://a/1x", "http://a/2x", "http://b/301?to=http://a/3x", "http://busy/429", "http://busy/429"} {
			checks.Go(func() { said(t, run, address) })
		}
		if got := said(t, run, "http://slow/"); got != "unsure No answer in time" {
			t.Error(got)
		}
		checks.Wait()
		time.Sleep(longestRest)
		if got := fmt.Sprint(asked); got != "map[a:[0s 1s 2s] b:[0s] busy:[0s 30s] slow:[0s]]" {
			t.Error(got)
		}
	})
}
