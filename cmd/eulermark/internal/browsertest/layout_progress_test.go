package browsertest

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

// interceptLayout puts a proxy before the server that hands the first auto-layout to a function,
// so that no test depends on how long a layout takes.
func (c canvas) interceptLayout(answer func(w http.ResponseWriter, r *http.Request, server http.Handler)) {
	c.t.Helper()
	server := httputil.NewSingleHostReverseProxy(&url.URL{Scheme: "http", Host: c.server.Address})
	var isUsed atomic.Bool
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		r, err := buffered(r)
		if err != nil {
			return // the browser has hung up
		}
		if !strings.HasSuffix(r.URL.Path, "/layout/") || isUsed.Swap(true) {
			server.ServeHTTP(w, r)
			return
		}
		w.Header().Set("Content-Type", "application/x-ndjson")
		answer(w, r, server)
	}))
	c.t.Cleanup(func() {
		c.endWatch()
		proxy.CloseClientConnections()
		proxy.Close()
	})
	c.visit(proxy.URL + "/?diagram=1")
	c.settle()
}

// buffered reads a request whole, as nginx does. net/http closes the body when the answer begins, and a
// proxy that has yet to read its end then drops the connection to the server (golang/go#40747).
// A hang-up is also only noticed once the body has been read.
func buffered(r *http.Request) (*http.Request, error) {
	body, err := io.ReadAll(r.Body)
	whole := r.Clone(r.Context())
	whole.Body = io.NopCloser(bytes.NewReader(body))
	return whole, err
}

// stall reports some progress and waits for the browser to hang up.
func stall(w http.ResponseWriter, r *http.Request) {
	fmt.Fprintln(w, `{"done":3,"total":4}`)
	w.(http.Flusher).Flush()
	<-r.Context().Done()
}

func TestCancelClosesTheConnection(t *testing.T) {
	t.Parallel()
	c := openApart(t)
	before := c.stored().Curves
	var isClosed atomic.Bool
	c.interceptLayout(func(w http.ResponseWriter, r *http.Request, _ http.Handler) {
		stall(w, r)
		isClosed.Store(true)
	})
	c.autoLayout("Exact")
	c.waitFor(`document.querySelector("#working progress").position === 0.75`)
	c.drag(c.at(-400, 0), c.at(-380, 30))
	c.click("#working button")
	c.waitText(".toast", "Cancelled")
	if !eventually(isClosed.Load) {
		t.Error("the connection stayed open")
	}
	wantSame(t, "the curves", c.stored().Curves, before)

	c.autoLayout("Readable")
	c.waitCount(".zone", 3)
}

func TestLateCancelShowsWhatWasStored(t *testing.T) {
	t.Parallel()
	c := openApart(t)
	c.interceptLayout(func(w http.ResponseWriter, r *http.Request, server http.Handler) {
		server.ServeHTTP(httptest.NewRecorder(), r)
		stall(w, r)
	})
	c.autoLayout("Readable")
	c.waitFor(`document.querySelector("#working progress").position === 0.75`)
	c.keys(kb.Escape)
	c.waitCount(".zone", 3)
	c.click(".toast .action")
	c.waitCount(".zone", 2)
}

func TestPastTheLimitTheReadableLayoutIsOffered(t *testing.T) {
	t.Parallel()
	c := openApart(t)
	c.interceptLayout(func(w http.ResponseWriter, _ *http.Request, _ http.Handler) {
		fmt.Fprintln(w, `{"status":422,"detail":"too many zones","limit":true}`)
	})
	c.autoLayout("Exact")
	c.waitText(".toast.error", "Too many zones")
	c.click(".toast .action")
	c.waitCount(".zone", 3)
}

func TestALayoutThatIsCutOffCanBeRetried(t *testing.T) {
	t.Parallel()
	c := openApart(t)
	before := c.stored().Curves
	c.interceptLayout(func(w http.ResponseWriter, _ *http.Request, _ http.Handler) {
		fmt.Fprintln(w, `{"done":1,"total":4}`) // and no last line
	})
	c.autoLayout("Readable")
	c.waitText("#unsaved", "A change was not saved")
	wantSame(t, "the curves", c.stored().Curves, before)
	c.click("#unsaved .retry")
	c.waitCount(".zone", 3)
	c.waitCount("#unsaved", 0)
}
