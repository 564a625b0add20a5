package main

import (
	"bufio"
	"context"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
)

func TestServeIsTheDefaultAndStopsCleanly(t *testing.T) {
	sh := newShell(t)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	messages, messageWriter := io.Pipe()
	ended := make(chan error, 1)
	go func() {
		args := []string{"--listen", "127.0.0.1:0", "--trusted-proxy", "127.0.0.1,10.0.0.0/8"}
		ended <- run(ctx, args, &console{out: io.Discard, err: messageWriter})
		messageWriter.Close()
	}()
	var link string
	for lines := bufio.NewScanner(messages); !strings.Contains(link, "/password/") && lines.Scan(); {
		link = strings.TrimSpace(lines.Text())
	}
	go func() { _, _ = io.Copy(io.Discard, messages) }()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, link, nil)
	if err != nil {
		t.Fatal(err)
	}

	// A second server that cannot listen must leave the first one's link alone.
	sh.fails("--listen", "serve", "--listen", request.URL.Host)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		t.Errorf("%s answers %s", link, response.Status)
	}

	stop()
	if err := <-ended; err != nil {
		t.Error(err)
	}
}

func TestServeRefusesABadProxy(t *testing.T) {
	newShell(t).fails("neither an IP address", "serve", "--listen", "127.0.0.1:0", "--trusted-proxy", "nginx")
}

func TestLocalURL(t *testing.T) {
	for ip, want := range map[string]publicURL{"::": "http://127.0.0.1:81", "0.0.0.0": "http://127.0.0.1:81", "::1": "http://[::1]:81"} {
		if got := localURL(&net.TCPAddr{IP: net.ParseIP(ip), Port: 81}); got != want {
			t.Errorf("%s gives %s, want %s", ip, got, want)
		}
	}
}
