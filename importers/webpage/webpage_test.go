package webpage

import (
	"compress/gzip"
	"context"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"
)

// fetchFrom fetches from a loopback server, with a client that can dial nothing else.
func fetchFrom(ctx context.Context, handler http.HandlerFunc) (Summary, error) {
	site := httptest.NewServer(handler)
	defer site.Close()
	client := &http.Client{Transport: &http.Transport{DialContext: func(ctx context.Context, network, _ string) (net.Conn, error) {
		return new(net.Dialer).DialContext(ctx, network, site.Listener.Addr().String())
	}}}
	return Fetch(ctx, client, site.URL)
}

func TestSummaries(t *testing.T) {
	for page, want := range map[string]Summary{
		"<TITLE>\n A &amp;\t<b> </TITLE><meta NAME=Description content=' x\n&lt;y '>":                              {"A & <b>", "x <y"},
		`<meta property=og:title content=Social><meta property=og:description content=D><title></title>`:           {"Social", "D"},
		`<meta property=og:title content=Social><title>Own</title><title>Second</title>`:                           {Title: "Own"},
		`<script>"<title>No</title>"</script><!--<title>No</title>--><body><svg><title>No</title><title/></svg>`:   {},
		`<head></head><body><svg/><title>Streamed</title><meta name=description><meta name=description content=D>`: {"Streamed", "D"},
		`<title>Never closed<p>text`:                      {},
		"<title>" + strings.Repeat("é", 600) + "</title>": {Title: strings.Repeat("é", maxTitle-1) + "…"},
	} {
		if got := summarise(strings.NewReader(page), new(iconLinks)); got != want {
			t.Errorf("%s gives %q, want %q", page, got, want)
		}
	}
}

func TestCharsets(t *testing.T) {
	for _, c := range []struct{ encoding, header, head, title string }{
		{"shift_jis", "text/html; charset=Shift_JIS", "", "日本語の題"},
		{"gbk", "text/html", `<meta charset="gb2312">`, "中文标题"},
		{"windows-1251", "text/html; charset=utf-8", `<meta http-equiv=content-type content="text/html; charset=windows-1251">`, "Заголовок"},
		{"windows-1252", "text/html", "", "Café “crème”"},
		{"utf-8", "application/xhtml+xml; charset=nonsense", "", "Ελληνικά"},
		{"utf-16le", "text/html", "\ufeff", "한국어"},
	} {
		encoding, err := htmlindex.Get(c.encoding)
		if err != nil {
			t.Fatal(err)
		}
		got, err := fetchFrom(t.Context(), func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", c.header)
			_, _ = io.WriteString(encoding.NewEncoder().Writer(w), c.head+"<title>"+c.title+"</title>")
		})
		if err != nil || got.Title != c.title {
			t.Errorf("%s gives %q and %v, want %q", c.encoding, got.Title, err, c.title)
		}
	}
}

func TestOnlyPagesCount(t *testing.T) {
	for cause, status := range map[string]int{"404": http.StatusNotFound, "application/pdf": http.StatusOK} {
		got, err := fetchFrom(t.Context(), func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", "application/pdf")
			w.WriteHeader(status)
			_, _ = io.WriteString(w, "<title>No</title>")
		})
		if err == nil || !strings.Contains(err.Error(), cause) || got != (Summary{}) {
			t.Errorf("got %q and %v, want an error about %s", got, err, cause)
		}
	}
}

func TestTheSizeLimitHoldsAfterDecompression(t *testing.T) {
	got, err := fetchFrom(t.Context(), func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html")
		w.Header().Set("Content-Encoding", "gzip")
		packed := gzip.NewWriter(w)
		defer packed.Close()
		_, _ = io.WriteString(packed, "<title>Early</title>"+strings.Repeat(" ", maxBytes)+"<meta name=description content=Late>")
	})
	if err != nil || got != (Summary{Title: "Early"}) {
		t.Errorf("got %q and %v", got, err)
	}
}

func TestAPageThatBreaksOffKeepsItsTitle(t *testing.T) {
	got, err := fetchFrom(t.Context(), func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Length", "1000")
		_, _ = io.WriteString(w, "<html><title>Half</title>")
	})
	if err != nil || got.Title != "Half" {
		t.Errorf("got %q and %v", got, err)
	}
}
