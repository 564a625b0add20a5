// Package feed reads the links of an RSS or Atom feed, such as Pinboard's.
package feed

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/markup"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/importers/internal/xmlscan"
	"github.com/eulermark/eulermark/store"
)

// DetectRSS reports whether a file that begins with head is RSS of any version.
func DetectRSS(head string) bool {
	root := xmlscan.Root(head)
	return root == "rss" || root == "rdf:rdf" && markup.FindTag(head, "channel") < len(head)
}

// DetectAtom reports whether a file that begins with head is Atom.
func DetectAtom(head string) bool { return xmlscan.Root(head) == "feed" }

// ReadRSS reads UTF-8 text.
func ReadRSS(text io.Reader) (*bookfile.File, error) { return read(text, "item") }

// ReadAtom reads UTF-8 text.
func ReadAtom(text io.Reader) (*bookfile.File, error) { return read(text, "entry") }

func read(text io.Reader, entry string) (*bookfile.File, error) {
	return xmlscan.Read(text, entry, func(file *bookfile.File, root xmlscan.Element) error {
		var title string
		for element := range root.Descendants() {
			switch {
			case element.Name == "title" && title == "":
				title = strings.ToLower(strings.TrimSpace(element.Text()))
				if strings.HasPrefix(title, "pinboard") {
					file.Format = "Pinboard RSS"
				}
			case element.Name == entry && element.Whole(file, element.Value("rdf:about")):
				file.AddLink(readEntry(file, element, title), nil)
			}
		}
		return nil
	})
}

func readEntry(file *bookfile.File, entry xmlscan.Element, feedTitle string) store.Bookmark {
	// Only the title of a Pinboard feed tells that its links are private or unread.
	bookmark := store.Bookmark{
		Private: strings.HasPrefix(feedTitle, "pinboard (private "),
		Unread:  strings.HasPrefix(feedTitle, "pinboard (toread "),
	}
	spacedTags := slices.ContainsFunc([]string{"pinboard", "delicious", "del.icio.us"},
		func(service string) bool { return strings.HasPrefix(feedTitle, service) })
	texts := map[string]string{}
	for child := range entry.Children() {
		switch child.Name {
		case "link":
			if rel := child.Value("rel"); rel == "" || rel == "alternate" {
				bookmark.URL = cmp.Or(bookmark.URL, markup.Address(child.Value("href")), strings.TrimSpace(child.Text()))
			} else {
				file.NoteColumn("link "+rel, fields.None, markup.Address(child.Value("href")))
			}
		case "category", "dc:subject":
			name := cmp.Or(child.Decoded("term"), child.Text())
			if spacedTags {
				bookmark.Tags = append(bookmark.Tags, strings.Fields(name)...)
			} else {
				bookmark.Tags = append(bookmark.Tags, strings.Split(name, ",")...)
			}
		case "title", "description", "summary", "content", "guid", "id", "dc:date", "pubdate", "published", "updated":
			texts[child.Name] = strings.TrimSpace(child.Text())
			if child.Name == "title" && child.Value("type") == "html" {
				texts["title"] = markup.Unescape(texts["title"])
			}
		default:
			child.NoteLeftOut(file)
		}
	}
	bookmark.URL = cmp.Or(bookmark.URL, markup.Address(entry.Value("rdf:about")), texts["guid"])
	bookmark.Title = texts["title"]
	bookmark.Description = cmp.Or(texts["description"], texts["summary"], texts["content"])
	for _, name := range []string{"summary", "content"} {
		if texts[name] != bookmark.Description {
			file.NoteColumn(name, fields.None, texts[name])
		}
	}
	bookmark.Tags = pseudo.Tags(bookmark.Tags)
	bookmark.Added = file.Date(cmp.Or(texts["dc:date"], texts["pubdate"], texts["published"]))
	bookmark.Modified = file.Date(texts["updated"])
	return bookmark
}
