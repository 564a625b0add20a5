package writers

import (
	"bytes"
	"io"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/store"
)

// csvHeader begins with the columns that Raindrop reads.
const csvHeader = "url,folder,title,note,tags,created,excerpt,modified,private,unread,archived\n"

// guardedStarts are what makes a spreadsheet run a cell, and the apostrophe that prevents it.
const guardedStarts = "=+-@\t\r'"

// CSV writes every field of every bookmark. The folder is always empty.
func CSV(w io.Writer, library bookfile.Library) error {
	return writeList(w, library, csvHeader, "", func(out *bytes.Buffer, b store.Bookmark) error {
		out.WriteString(strings.Join([]string{
			textCell(b.URL), "", textCell(b.Title), textCell(b.Notes), textCell(strings.Join(b.Tags, ", ")), isoTime(b.Added),
			textCell(b.Description), isoTime(b.Modified), yesOrNo(b.Private), yesOrNo(b.Unread), yesOrNo(b.Archived),
		}, ",") + "\n")
		return nil
	})
}

// textCell always quotes, unlike encoding/csv: a spreadsheet that also splits
// at semicolons or tabs would find a formula in the bare text "a;=b".
func textCell(text string) string {
	if text == "" {
		return ""
	}
	if strings.IndexByte(guardedStarts, text[0]) >= 0 {
		text = "'" + text
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}
