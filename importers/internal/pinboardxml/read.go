// Package pinboardxml reads the XML of Pinboard and Delicious.
package pinboardxml

import (
	"io"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/markup"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/importers/internal/xmlscan"
	"github.com/eulermark/eulermark/store"
)

// Detect reports whether a file that begins with head is in this format.
func Detect(head string) bool { return xmlscan.Root(head) == "posts" }

// Read reads UTF-8 text.
func Read(text io.Reader) (*bookfile.File, error) {
	return xmlscan.Read(text, "post", func(file *bookfile.File, root xmlscan.Element) error {
		file.Format = "Pinboard XML"
		if root.Has("total") || root.Has("update") {
			file.Format = "Delicious XML"
		}
		for post := range root.Descendants() {
			if post.Name == "post" {
				readPost(file, post)
			}
		}
		return nil
	})
}

func readPost(file *bookfile.File, post xmlscan.Element) {
	address := markup.Address(post.Value("href"))
	if !post.Whole(file, address) {
		return
	}
	tags := strings.Fields(post.Decoded("tag") + " " + post.Decoded("tags"))
	file.AddLink(store.Bookmark{
		URL:         address,
		Title:       post.Decoded("description"),
		Description: post.Decoded("extended"),
		Tags:        slices.DeleteFunc(tags, func(tag string) bool { return tag == pseudo.Unfiled }),
		Added:       file.Date(post.Value("time")),
		Private:     post.Flag("private") || pseudo.No(post.Value("shared")),
		Unread:      post.Flag("toread"),
	}, nil)
}
