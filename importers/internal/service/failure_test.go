package service_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/standin"
)

func (c trial) against(handler http.HandlerFunc) trial {
	server := httptest.NewServer(handler)
	c.Cleanup(server.Close)
	return c.at(server.URL, standin.Token)
}

func answering(status int, body string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.WriteHeader(status)
		fmt.Fprint(w, strings.ReplaceAll(body, "ECHO", r.RequestURI+" "+r.Header.Get("Authorization")))
	}
}

// everyCallEndsTheRun also checks that no error shows the token, plain or in Base64.
func everyCallEndsTheRun(c trial, what string) {
	c.Helper()
	_, list := c.List(c.ctx, nil)
	_, get := c.Get(c.ctx, "1")
	_, _, create := c.Create(c.ctx, c.sample())
	_, update := c.Update(c.ctx, "1", service.Change{AddTags: []string{"a"}})
	for i, err := range []error{c.Check(c.ctx), list, get, create, update, c.Delete(c.ctx, "1")} {
		if err == nil || errors.Is(err, service.ErrGone) || errors.Is(err, service.ErrRejected) {
			c.Errorf("%s, call %d: %v", what, i, err)
		}
		for ; err != nil; err = errors.Unwrap(err) {
			if text := strings.ToUpper(err.Error()); strings.Contains(text, "5EC2E7") || strings.Contains(text, "YW5UOJ") {
				c.Errorf("%s, call %d shows the token: %v", what, i, err)
			}
		}
	}
}

func TestABrokenServerIsNeverTakenForAnEmptyOne(t *testing.T) {
	servers := map[string]http.HandlerFunc{
		"a login page":    answering(200, "<!DOCTYPE html><html>ECHO</html>"),
		"an error as 200": answering(200, `{"error":"ECHO"}`),
		"a proxy's 404":   answering(404, "404 page not found ECHO"),
		"a lasting 503":   answering(503, strings.Repeat("x", 250)+"ECHO"),
		"a lasting 429":   answering(429, "ECHO"),
		"half a listing":  answering(200, `[{"href":"https://example.org/","tags":[]`),
		"half in XML":     answering(200, `<posts><post href="https://example.org/"/><post description="[]`),
		"hanging up":      func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) },
		"a redirect loop": func(w http.ResponseWriter, r *http.Request) {
			http.Redirect(w, r, r.RequestURI, http.StatusTemporaryRedirect)
		},
		"a wrong Location": func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Location", "/%zz"+r.RequestURI)
			w.WriteHeader(http.StatusFound)
		},
	}
	forAll(t, func(c trial) {
		for what, handler := range servers {
			everyCallEndsTheRun(c.against(handler), what)
		}
		everyCallEndsTheRun(c.at(c.server.URL, standin.Token+"4"), "a wrong token")
	})
}

func TestARefusedAddressIsNotTriedAgain(t *testing.T) {
	forAll(t, func(c trial) {
		var err error
		c.Service, err = c.kind.connect(c.server.URL, standin.Token, nil)
		c.must(err)
		everyCallEndsTheRun(c, "refused")
		err = c.Check(c.ctx)
		if !errors.Is(err, guard.ErrRefused) || !strings.Contains(err.Error(), "--allow-private") || c.clock.Slept() != 0 || c.server.Calls() != 0 {
			c.Errorf("%v, after %v and %d calls", err, c.clock.Slept(), c.server.Calls())
		}
	})
}

func TestLimitsOfPatience(t *testing.T) {
	forAll(t, func(c trial) {
		for _, wait := range []string{"86400", "99999999999999999999", "Wed, 02 Jan 2030 00:00:00 GMT"} {
			_, err := c.against(func(w http.ResponseWriter, _ *http.Request) {
				w.Header().Set("Retry-After", wait)
				w.WriteHeader(http.StatusTooManyRequests)
			}).List(c.ctx, nil)
			if err == nil || !strings.Contains(err.Error(), "left alone") || c.clock.Slept() != 0 {
				c.Errorf("Retry-After %s: %v after %v", wait, err, c.clock.Slept())
			}
		}
		ctx, cancel := context.WithCancel(t.Context())
		c.server.SetFaults(func(standin.Call) standin.Fault { cancel(); return standin.Throttle })
		if _, err := c.List(ctx, nil); !errors.Is(err, context.Canceled) {
			c.Errorf("cancelled: %v", err)
		}
	})
	c := begin(t, linkdingKind).against(answering(200, strings.Repeat(" ", 9<<20)))
	if _, err := c.Get(c.ctx, "1"); err == nil || !strings.Contains(err.Error(), "more than 8 MB") {
		t.Errorf("a huge reply: %v", err)
	}
}

func TestAWriteRedirectedIntoAReadIsAFailure(t *testing.T) {
	c := begin(t, linkdingKind).against(func(w http.ResponseWriter, r *http.Request) {
		if r.Method != http.MethodGet {
			http.Redirect(w, r, r.RequestURI, http.StatusMovedPermanently)
			return
		}
		fmt.Fprint(w, `{"id":1,"url":"https://example.org/","tag_names":[]}`)
	})
	if _, err := c.Update(c.ctx, "1", service.Change{AddTags: []string{"a"}}); err == nil || !strings.Contains(err.Error(), "redirects") {
		t.Errorf("got %v", err)
	}
}
