// Package webpage finds out what a web page calls itself, and what its site's icon is.
package webpage

import (
	"context"
	"fmt"
	"io"
	"mime"
	"net/http"
	"strings"
	"time"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/eulermark/eulermark/importers/internal/charset"
	"github.com/eulermark/eulermark/store"
)

const (
	timeout = 15 * time.Second // for everything, redirects included
	// maxBytes counts after decompression. Some video sites put most of a megabyte of script before the title.
	maxBytes = 2 << 20

	userAgent = "Mozilla/5.0 (compatible; Eulermark)"
)

// Summary is a page's title and description, each as one line of plain text. Either may be empty.
type Summary struct {
	Title       string
	Description string
}

// Fetch reads the summary of the HTML page at url. The client should be one of package guard.
func Fetch(ctx context.Context, client *http.Client, url string) (Summary, error) {
	page, err := FetchPage(ctx, client, url)
	return page.Summary, err
}

// Page is a page's summary, with what FetchIcon needs of it.
type Page struct {
	Summary
	site  string   // after redirects
	icons []string // absolute addresses, the best first
}

// FetchPage is Fetch for a caller that may go on to fetch the site's icon.
func FetchPage(ctx context.Context, client *http.Client, url string) (Page, error) {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	response, err := get(ctx, client, url, "text/html, application/xhtml+xml, */*;q=0.1")
	if err != nil {
		return Page{}, err
	}
	defer response.Body.Close()
	kind, parameters, _ := mime.ParseMediaType(response.Header.Get("Content-Type"))
	if kind != "" && !strings.Contains(kind, "html") {
		return Page{}, fmt.Errorf("the address is of %s, not of a page", kind)
	}
	text, err := charset.NewReader(untilFailure{io.LimitReader(response.Body, maxBytes)}, usableLabel(parameters["charset"]))
	if err != nil {
		return Page{}, err
	}
	var icons iconLinks
	summary, address := summarise(text, &icons), response.Request.URL
	return Page{Summary: summary, site: store.SiteOf(address.String()), icons: icons.addresses(address)}, nil
}

// get fails unless the answer has the status 200: an error page has a title too, but not the one that is wanted.
func get(ctx context.Context, client *http.Client, url, accept string) (*http.Response, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", userAgent)
	request.Header.Set("Accept", accept)
	response, err := client.Do(request)
	if err == nil && response.StatusCode != http.StatusOK {
		_ = response.Body.Close()
		return nil, fmt.Errorf("the site answered with status %d", response.StatusCode)
	}
	return response, err
}

// usableLabel drops a label that is unknown, and UTF-8, which servers claim by default and the bytes show anyway.
func usableLabel(label string) string {
	named, err := htmlindex.Get(label)
	if err != nil {
		return ""
	}
	if name, _ := htmlindex.Name(named); name == "utf-8" || name == "replacement" {
		return ""
	}
	return label
}

// untilFailure ends where its source fails, because a page that stalls or breaks off has mostly sent its head.
type untilFailure struct{ source io.Reader }

func (r untilFailure) Read(p []byte) (int, error) {
	n, err := r.source.Read(p)
	if err != nil {
		return n, io.EOF
	}
	return n, nil
}
