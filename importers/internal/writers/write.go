// Package writers writes the formats of other programs, and knows what each of them cannot hold.
package writers

import (
	"bytes"
	"encoding/xml"
	"io"
	"strings"
	"time"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/store"
)

// writeList writes what record makes of each bookmark, between a start and an end.
func writeList(w io.Writer, library bookfile.Library, start, end string, record func(*bytes.Buffer, store.Bookmark) error) error {
	if _, err := io.WriteString(w, start); err != nil {
		return err
	}
	var text bytes.Buffer
	err := library.Bookmarks(func(b store.Bookmark) error {
		if err := record(&text, b); err != nil {
			return err
		}
		_, err := text.WriteTo(w)
		return err
	})
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, end)
	return err
}

func isoTime(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.UTC().Format(time.RFC3339)
}

func yesOrNo(set bool) string {
	if set {
		return "yes"
	}
	return "no"
}

// xmlText escapes text for an element or an attribute. What XML forbids becomes U+FFFD.
func xmlText(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder never fails
	return escaped.String()
}

// xmlAttribute is the attribute after a space, or nothing if its value is empty.
func xmlAttribute(name, value string) string {
	if value == "" {
		return ""
	}
	return " " + name + `="` + xmlText(value) + `"`
}

// isForbiddenInXML is true of the characters that XML 1.0 cannot even spell out.
func isForbiddenInXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
}
