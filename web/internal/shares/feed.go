package shares

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/xml"
	"fmt"
	"io"
	"time"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
)

const feedLength = 100 // readers poll often, and keep what they have seen

// AtomFeed is a share as a feed. Atom reads a title or a summary without a type as plain text.
type AtomFeed struct {
	XMLName xml.Name    `xml:"http://www.w3.org/2005/Atom feed"`
	ID      string      `xml:"id"`
	Title   string      `xml:"title"`
	Updated time.Time   `xml:"updated"`
	Author  string      `xml:"author>name"`
	Links   []atomLink  `xml:"link"`
	Entries []atomEntry `xml:"entry"`
}

type atomEntry struct {
	ID         string         `xml:"id"`
	Title      string         `xml:"title"`
	Link       atomLink       `xml:"link"`
	Updated    time.Time      `xml:"updated"`
	Summary    string         `xml:"summary,omitempty"`
	Categories []atomCategory `xml:"category"`
}

type atomLink struct {
	Relation string `xml:"rel,attr"`
	URL      string `xml:"href,attr"`
}

type atomCategory struct {
	Term string `xml:"term,attr"`
}

func writeFeed(_ context.Context, w io.Writer, from source) error {
	latest := from.shared.Bookmarks[:min(len(from.shared.Bookmarks), feedLength)]
	feed := AtomFeed{
		ID: from.address, Title: from.shared.Name, Updated: from.shared.Updated.UTC(),
		Author: "Eulermark", // Atom needs one, and a share does not reveal its owner
		Links:  []atomLink{{"alternate", from.address}, {"self", from.address + "/feed.xml"}},
		Entries: lists.Map(latest, func(b store.Bookmark) atomEntry {
			sum := sha256.Sum256([]byte(b.URL)) // so that an entry keeps its id for as long as its URL
			return atomEntry{
				ID: fmt.Sprintf("%s#%x", from.address, sum[:12]), Title: cmp.Or(b.Title, b.URL), Link: atomLink{"alternate", b.URL},
				Updated: b.Added.UTC(), Summary: b.Description,
				Categories: lists.Map(b.Tags, func(tag string) atomCategory { return atomCategory{tag} }),
			}
		}),
	}
	if _, err := io.WriteString(w, xml.Header); err != nil {
		return err
	}
	return xml.NewEncoder(w).Encode(feed)
}
