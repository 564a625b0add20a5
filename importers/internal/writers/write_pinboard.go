package writers

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"io"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/store"
)

// post is a bookmark in Pinboard's words.
type post struct {
	XMLName xml.Name `json:"-"           xml:"post"`
	URL     string   `json:"href"        xml:"href,attr"`
	Title   string   `json:"description" xml:"description,attr"`
	Text    string   `json:"extended"    xml:"extended,attr"`
	Added   string   `json:"time"        xml:"time,attr"`
	Shared  string   `json:"shared"      xml:"shared,attr"`
	Unread  string   `json:"toread"      xml:"toread,attr"`
	Tags    string   `json:"tags"        xml:"tag,attr"`
}

func postOf(b store.Bookmark) post {
	text := b.Description
	if text != "" && b.Notes != "" {
		text += "\n\n"
	}
	return post{
		URL: b.URL, Title: b.Title, Text: text + b.Notes, Added: isoTime(b.Added),
		Shared: yesOrNo(!b.Private), Unread: yesOrNo(b.Unread), Tags: strings.Join(b.Tags, " "),
	}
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
