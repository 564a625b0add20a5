package lenient

import (
	"cmp"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/store"
)

// Add files a bookmark under folders, or records that it has no address.
func (s *Stream) Add(bookmark store.Bookmark, folders []string) {
	if strings.TrimSpace(bookmark.URL) == "" {
		s.File.Skip(cmp.Or(bookmark.Title, "an entry without a title"), bookfile.NoAddress)
		return
	}
	bookmark.Tags = pseudo.Tags(bookmark.Tags)
	if len(folders) > 0 && pseudo.IsRoot(folders[0]) { // left by an earlier import from a browser
		folders = folders[1:]
	}
	s.File.Add(bookmark, folders)
}

// Highlights writes marked passages as Markdown quotes, each followed by the reader's comment.
func Highlights(highlights []Object) string {
	var paragraphs []string
	for _, highlight := range highlights {
		if quote := strings.TrimSpace(highlight.Text("quote")); quote != "" {
			paragraphs = append(paragraphs, "> "+strings.ReplaceAll(quote, "\n", "\n> "))
		}
		if comment := strings.TrimSpace(highlight.Text("text", "annotation")); comment != "" {
			paragraphs = append(paragraphs, comment)
		}
	}
	return strings.Join(paragraphs, "\n\n")
}
