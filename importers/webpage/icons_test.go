package webpage

import (
	"bytes"
	"context"
	"image"
	"image/png"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/importers/internal/dataurl"
)

func TestWhereAnIconIsLookedFor(t *testing.T) {
	var icon bytes.Buffer
	if err := png.Encode(&icon, image.NewGray(image.Rect(0, 0, 16, 16))); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ link, head, want string }{
		{"/a/page", ``, "/favicon.ico"},
		{"/a/page", `<LINK REL="Shortcut Icon" href=" own.png ">`, "/a/own.png"},
		{"/a/page", `<base href="/b/"><link rel=icon href=own.png>`, "/b/own.png"},
		{"/a/page", `<link rel=icon href="` + dataurl.PNG(icon.Bytes()) + `">`, ""},
		{"/a/page", `<link rel=icon href=a.svg?1><link rel=mask-icon href=m.png><link rel=icon href="javascript:x"><link rel=stylesheet href=s.png>`, "/favicon.ico"},
		{"/a/page", `<link rel=apple-touch-icon href=/phone.png><link rel=icon sizes=16x16 href=/16.png><link rel=icon sizes="192x192 48x48" href=/48.png>`, "/48.png"},
		{"/a/page", `<link rel=icon href=/1.gone><link rel=icon href=/2.endless><link rel=icon href=/3.png>`, "/1.gone /2.endless /favicon.ico"},
		{"/file.gone", `<link rel=icon href=/home.png>`, "/ /home.png"},
		{"/shortened", `<link rel=icon href=/home.png>`, "/ /home.png"},
	} {
		asked := make(chan string, 10)
		site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			path := r.URL.Path
			if path != c.link && r.Host == "site.test" {
				asked <- path
			}
			switch {
			case path == "/shortened":
				http.Redirect(w, r, "http://elsewhere.test/page", http.StatusFound)
			case strings.HasSuffix(path, ".gone"):
				w.WriteHeader(http.StatusNotFound)
			case strings.HasSuffix(path, ".endless"):
				for err := error(nil); err == nil; {
					_, err = w.Write(icon.Bytes())
				}
			case strings.Contains(path, "."):
				_, _ = w.Write(icon.Bytes())
			default:
				_, _ = io.WriteString(w, "<html>"+c.head)
			}
		}))
		client := &http.Client{Transport: &http.Transport{DialContext: func(ctx context.Context, network, _ string) (net.Conn, error) {
			return new(net.Dialer).DialContext(ctx, network, site.Listener.Addr().String())
		}}}
		page, _ := FetchPage(t.Context(), client, "http://site.test"+c.link)
		_, err := FetchIcon(t.Context(), client, "http://site.test"+c.link, page)
		site.Close()
		var got []string
		for range len(asked) {
			got = append(got, <-asked)
		}
		if err != nil || strings.Join(got, " ") != c.want {
			t.Errorf("%s with %.80s: asked for %q, want %q: %v", c.link, c.head, got, c.want, err)
		}
	}
}
