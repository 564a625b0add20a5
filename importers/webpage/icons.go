package webpage

import (
	"cmp"
	"context"
	"io"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/eulermark/eulermark/importers/internal/dataurl"
	"github.com/eulermark/eulermark/store"
)

const (
	wantedSize   = 32 // pixels
	maxIconLinks = 50 // that are ranked
	triedIcons   = 2  // of those that a page names, before /favicon.ico
)

// FetchIcon finds the icon of a link's site: one that its page names, or else /favicon.ico.
// If the page is the zero Page, or lies on another site as after a shortener, the site's home page stands in for it.
func FetchIcon(ctx context.Context, client *http.Client, link string, page Page) (store.Icon, error) {
	address, err := url.Parse(link)
	if err != nil {
		return store.Icon{}, err
	}
	home := address.Scheme + "://" + address.Host + "/"
	if page.site != store.SiteOf(link) {
		page, _ = FetchPage(ctx, client, home) // a site that refuses us its pages often serves its icon all the same
	}
	for _, named := range page.icons[:min(len(page.icons), triedIcons)] {
		if named == home+"favicon.ico" {
			continue
		}
		if icon, err := readIcon(ctx, client, named); err == nil {
			return icon, nil
		}
	}
	return readIcon(ctx, client, home+"favicon.ico")
}

func readIcon(ctx context.Context, client *http.Client, address string) (store.Icon, error) {
	if dataurl.Is(address) {
		return store.ReadIcon(dataurl.Decode(address))
	}
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	response, err := get(ctx, client, address, "image/png, image/x-icon, image/webp, image/gif, image/jpeg, */*;q=0.1")
	if err != nil {
		return store.Icon{}, err
	}
	defer response.Body.Close()
	file, err := io.ReadAll(io.LimitReader(response.Body, store.MaxIconFileBytes+1))
	if err != nil {
		return store.Icon{}, err
	}
	return store.ReadIcon(file)
}

// iconLinks gathers what a page's head says of its icons.
type iconLinks struct {
	base  string
	links []iconLink
}

type iconLink struct {
	href string
	rank int // the lower, the better
}

func attribute(token html.Token, name string) string {
	for _, a := range token.Attr {
		if a.Key == name {
			return strings.TrimSpace(a.Val)
		}
	}
	return ""
}

// note takes a link or base element.
func (l *iconLinks) note(token html.Token) {
	href := attribute(token, "href")
	if token.Data == "base" {
		l.base = cmp.Or(l.base, href)
		return
	}
	rel := strings.Fields(strings.ToLower(attribute(token, "rel")))
	isForPhones := slices.Contains(rel, "apple-touch-icon") || slices.Contains(rel, "apple-touch-icon-precomposed")
	if href == "" || len(l.links) == maxIconLinks || isSVG(token) || !isForPhones && !slices.Contains(rel, "icon") {
		return
	}
	rank := sizeRank(attribute(token, "sizes"))
	// An icon for dark pages is often white, and one for phones has a margin.
	if isForPhones || strings.Contains(attribute(token, "media"), "dark") {
		rank += 1 << 20
	}
	l.links = append(l.links, iconLink{href, rank})
}

func isSVG(token html.Token) bool {
	file, _, _ := strings.Cut(strings.ToLower(attribute(token, "href")), "?")
	return strings.Contains(attribute(token, "type"), "svg") || path.Ext(file) == ".svg" || strings.HasPrefix(file, "data:image/svg")
}

// sizeRank prefers the size wanted, then an unstated one, then the larger ones, and last the smaller.
func sizeRank(sizes string) int {
	const unstated, smaller = 1, 1 << 16
	best := 0
	for i, size := range strings.Fields(strings.ToLower(sizes)) {
		width, _, _ := strings.Cut(size, "x")
		pixels, err := strconv.ParseUint(width, 10, 16)
		rank := int(pixels) - wantedSize
		if err != nil {
			rank = unstated
		} else if rank < 0 {
			rank = smaller - rank
		}
		if i == 0 || rank < best {
			best = rank
		}
	}
	if sizes == "" {
		return unstated
	}
	return best
}

// addresses returns the icons of the page at an address, the best first.
func (l *iconLinks) addresses(page *url.URL) (addresses []string) {
	if base, err := page.Parse(l.base); err == nil {
		page = base
	}
	slices.SortStableFunc(l.links, func(a, b iconLink) int { return a.rank - b.rank })
	for _, link := range l.links {
		address := link.href
		if !dataurl.Is(address) {
			whole, err := page.Parse(address)
			if err != nil || whole.Scheme != "http" && whole.Scheme != "https" {
				continue
			}
			address = whole.String()
		}
		if !slices.Contains(addresses, address) {
			addresses = append(addresses, address)
		}
	}
	return addresses
}
