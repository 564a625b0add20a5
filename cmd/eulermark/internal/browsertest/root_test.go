package browsertest

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"testing"
)

// startServerUnder starts a server that browsers reach through a proxy, which strips the root.
// A request for anything outside the root fails the test.
func startServerUnder(t *testing.T, root string) *server {
	t.Helper()
	proxy := httptest.NewUnstartedServer(nil)
	s := startServer(t, "--url", "http://"+proxy.Listener.Addr().String()+root+"/")
	s.root = root

	toServer := httputil.NewSingleHostReverseProxy(&url.URL{Scheme: "http", Host: s.Address})
	// While the server restarts, the browser loses its connections as it would without a proxy.
	toServer.ErrorHandler = func(http.ResponseWriter, *http.Request, error) { panic(http.ErrAbortHandler) }
	proxy.Config.Handler = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasPrefix(r.URL.Path, root+"/") {
			t.Errorf("the browser asked for %s, which is outside %s", r.URL, root)
		}
		if whole, err := buffered(r); err == nil { // or else the browser has hung up
			http.StripPrefix(root, toServer).ServeHTTP(w, whole)
		}
	})
	proxy.Start()
	t.Cleanup(func() {
		proxy.CloseClientConnections()
		proxy.Close()
	})
	return s
}
