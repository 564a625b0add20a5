package views

import (
	"cmp"
	"encoding/base64"
	"net/url"
	"strings"
	"unicode"

	"github.com/a-h/templ"

	"github.com/eulermark/eulermark/store"
)

// A listedLink is the content of a row that the server fills in. The zero value is a row for scripts to fill.
type listedLink struct {
	url, title, description, host, day string
	icon                               string // the address of an image, if the site has one
	tags                               []string
}

func listLink(bookmark store.Bookmark, icon string) listedLink {
	link := listedLink{
		url: bookmark.URL, title: cmp.Or(strings.TrimSpace(bookmark.Title), bookmark.URL),
		description: bookmark.Description, day: bookmark.Added.Format("2 Jan 2006"), icon: icon, tags: bookmark.Tags,
	}
	if address, err := url.Parse(bookmark.URL); err == nil {
		link.host = cmp.Or(strings.TrimPrefix(address.Hostname(), "www."), address.Scheme)
	}
	return link
}

func (l listedLink) isBlank() bool { return l.url == "" }

// href trusts the URL, whose scheme the store has checked: templ's own list lacks gemini, gopher and magnet.
func (l listedLink) href() templ.SafeURL { return templ.SafeURL(l.url) }

func (l listedLink) letter() string {
	for _, r := range l.host {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return string(unicode.ToUpper(r))
		}
	}
	return "?"
}

// inlineIcons gives a link's icon as a data: URL, for a file that loads nothing.
func inlineIcons(shared *store.Shared) func(link string) string {
	return func(link string) string {
		png := shared.IconOf(link)
		if png == nil {
			return ""
		}
		return "data:image/png;base64," + base64.StdEncoding.EncodeToString(png)
	}
}

// servedIcons gives the path of a link's icon under the share's own.
func servedIcons(shared *store.Shared, sharePath string) func(link string) string {
	return func(link string) string {
		key := shared.IconKey(link)
		if key == "" {
			return ""
		}
		return sharePath + "/icons/" + key + ".png"
	}
}
