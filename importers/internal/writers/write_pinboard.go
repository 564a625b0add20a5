package writers

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"io"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/pinboardpost"
	"github.com/eulermark/eulermark/store"
)

// postOf adds the notes to the post's text, since Pinboard has no field for them.
func postOf(b store.Bookmark) pinboardpost.Post {
	if b.Description != "" && b.Notes != "" {
		b.Description += "\n\n"
	}
	b.Description += b.Notes
	post := pinboardpost.Of(b, strings.Join(b.Tags, " "))
	if b.Added.IsZero() {
		post.Time = ""
	}
	return post
}

// PinboardJSON writes Pinboard's JSON. Each tag must be spelt as OneWord.
func PinboardJSON(w io.Writer, library bookfile.Library) error {
	separator := "\n"
	return writeList(w, library, "[", "\n]\n", func(out *bytes.Buffer, b store.Bookmark) error {
		record, err := json.Marshal(postOf(b))
		out.WriteString(separator)
		out.Write(record)
		separator = ",\n"
		return err
	})
}

// PinboardXML writes the XML of Pinboard and Delicious. Each tag must be spelt as OneWord.
func PinboardXML(w io.Writer, library bookfile.Library) error {
	return writeList(w, library, xml.Header+"<posts>\n", "</posts>\n", func(out *bytes.Buffer, b store.Bookmark) error {
		record, err := xml.Marshal(postOf(b))
		// Programs that read Pinboard's own files expect an empty element.
		out.Write(bytes.TrimSuffix(record, []byte("></post>")))
		out.WriteString(" />\n")
		return err
	})
}
