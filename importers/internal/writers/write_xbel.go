package writers

import (
	"bytes"
	"encoding/xml"
	"io"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/xbel"
	"github.com/eulermark/eulermark/store"
)

// XBEL writes every field of every bookmark, as one flat list.
func XBEL(w io.Writer, library bookfile.Library) error {
	return writeList(w, library, xml.Header+"<xbel version=\"1.0\">\n", "</xbel>\n", func(out *bytes.Buffer, b store.Bookmark) error {
		out.WriteString("<bookmark" + xmlAttribute("href", b.URL) +
			xmlAttribute("added", isoTime(b.Added)) + xmlAttribute("modified", isoTime(b.Modified)) + ">")
		out.WriteString("<title>" + xmlText(b.Title) + "</title>")
		attributes := xmlAttribute("tags", strings.Join(b.Tags, ",")) +
			xmlFlag("private", b.Private) + xmlFlag("unread", b.Unread) + xmlFlag("archived", b.Archived)
		if attributes != "" || b.Notes != "" {
			out.WriteString("<info><metadata" + xmlAttribute("owner", xbel.MetadataOwner) + attributes + ">" + xmlText(b.Notes) + "</metadata></info>")
		}
		if b.Description != "" {
			out.WriteString("<desc>" + xmlText(b.Description) + "</desc>")
		}
		out.WriteString("</bookmark>\n")
		return nil
	})
}

func xmlFlag(name string, set bool) string {
	if !set {
		return ""
	}
	return xmlAttribute(name, "yes")
}
