package browsertest

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestImportPageTellsWhatAProxysRefusalMeans(t *testing.T) {
	t.Parallel()
	c := openCanvas(t)
	server := httputil.NewSingleHostReverseProxy(&url.URL{Scheme: "http", Host: c.server.Address})
	var imports atomic.Int32
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		r, err := buffered(r)
		switch {
		case err != nil: // the browser has hung up
		case r.URL.Path != "/api/imports/" || r.URL.Query().Has("dry_run"):
			server.ServeHTTP(w, r)
		case imports.Add(1) == 1:
			http.Error(w, "<h1>Too Large</h1>", http.StatusRequestEntityTooLarge)
		default:
			server.ServeHTTP(httptest.NewRecorder(), r)
			http.Error(w, "<h1>Gateway Time-out</h1>", http.StatusGatewayTimeout)
		}
	}))
	t.Cleanup(func() {
		proxy.CloseClientConnections()
		proxy.Close()
	})
	isImported := func() bool { return strings.Contains(c.server.Run("export"), "example.net/soup") }
	path := filepath.Join(t.TempDir(), "export")
	must(t, os.WriteFile(path, []byte(`{"version":1,"bookmarks":[{"url":"https://example.net/soup"}]}`), 0o600))
	c.visit(proxy.URL + "/import")
	c.waitVisible("#import-drop")
	c.do(chromedp.SetUploadFiles(chromedp.CSS("#import-file"), []string{path}))
	c.waitVisible("#import-preview")

	c.click("#import-submit")
	c.waitText("#import-error", "A proxy in front of the server refused this as too large")
	wantSame(t, "the soup's presence after the 413", isImported(), false)

	c.click("#import-submit")
	c.waitText("#import-error", "It may still carry this out")
	c.screenshot("gateway-timeout")
	wantSame(t, "the soup's presence after the 504", isImported(), true)
	for _, fault := range c.takeFaults() {
		if !strings.Contains(fault, "status of 504") {
			t.Errorf("browser console: %s", fault)
		}
	}
}
