package importers

import (
	"github.com/eulermark/eulermark/importers/internal/feed"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/markdown"
	"github.com/eulermark/eulermark/importers/internal/netscape"
	"github.com/eulermark/eulermark/importers/internal/opml"
	"github.com/eulermark/eulermark/importers/internal/org"
	"github.com/eulermark/eulermark/importers/internal/pinboardxml"
	"github.com/eulermark/eulermark/importers/internal/readlater"
	"github.com/eulermark/eulermark/importers/internal/safari"
	"github.com/eulermark/eulermark/importers/internal/table"
	"github.com/eulermark/eulermark/importers/internal/urllist"
	"github.com/eulermark/eulermark/importers/internal/xbel"
)

// textReaders has XML and tables before HTML, whose signs their notes may quote.
func textReaders(assigned fields.Assigned) []reader {
	return []reader{
		{"Pinboard XML", pinboardxml.Detect, pinboardxml.Read},
		{"XBEL", xbel.Detect, xbel.Read},
		{"Safari plist", safari.Detect, safari.Read},
		{"OPML", opml.Detect, opml.Read},
		{"RSS", feed.DetectRSS, feed.ReadRSS},
		{"Atom", feed.DetectAtom, feed.ReadAtom},
		{"passwords", table.HoldsPasswords, refusePasswords},
		{"Org", org.Detect, org.Read},
		{"Markdown", markdown.DetectList, markdown.Read},
		{"CSV", table.Detect, table.Reader(assigned)},
		{"Netscape HTML", netscape.Detect, netscape.Read},
		{"Pocket HTML", readlater.Detect, readlater.Read},
		{"URL list", urllist.Detect, urllist.Read},
		{"Markdown", markdown.Detect, markdown.Read},
	}
}
