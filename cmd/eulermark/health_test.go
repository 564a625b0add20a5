package main

import (
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"testing"
)

func TestHealthAsksTheServerAndOpensNoDatabase(t *testing.T) {
	sh := newShell(t)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/health" {
			fmt.Fprint(w, `{"status":"healthy"}`)
		}
	}))
	address := server.Listener.Addr().String()
	_, port, _ := net.SplitHostPort(address)
	sh.prints(`^healthy\n$`, "health", "--listen", address)
	t.Setenv("EULERMARK_LISTEN", ":"+port)
	sh.prints(`^healthy\n$`, "health")
	server.Close()
	sh.fails(address+" is not healthy", "health")
	if files, _ := os.ReadDir(sh.data); len(files) != 0 {
		t.Errorf("the data folder holds %v", files)
	}
}

func TestHealthSaysWhatIsWrong(t *testing.T) {
	sh := newShell(t)
	ask := func(cause, timeout string, handler http.HandlerFunc) {
		server := httptest.NewServer(handler)
		defer server.Close()
		sh.fails(cause, "health", "--listen", server.Listener.Addr().String(), "--timeout", timeout)
	}
	ask("503 Service Unavailable", "1m", func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusServiceUnavailable) })
	ask("302 Found", "1m", func(w http.ResponseWriter, r *http.Request) { http.Redirect(w, r, "/login", http.StatusFound) })
	ask(`answers "<h1>It works"`, "1m", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "<h1>It works") })
	ask("no answer within 20ms", "20ms", func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	sh.fails("HOST:PORT", "health", "--listen", "8080")
	sh.fails("leaves the port open", "health", "--listen", "127.0.0.1:0")
	sh.fails("more than 0", "health", "--listen", "127.0.0.1:0", "--timeout", "0s")
}

func TestAnUnspecifiedHostIsDialledOnLoopback(t *testing.T) {
	for listen, want := range map[string]string{
		":81": "127.0.0.1:81", "0.0.0.0:81": "127.0.0.1:81", "[::]:81": "127.0.0.1:81", "[::1]:81": "[::1]:81", "localhost:81": "localhost:81",
	} {
		if got, err := dialAddress(listen); got != want || err != nil {
			t.Errorf("%s gives %s and %v, want %s", listen, got, err, want)
		}
	}
}
