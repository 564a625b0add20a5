package pinboard

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/eulermark/eulermark/importers/pinboardpost"
)

// Format is the value of the parameter "format". All but JSON mean XML.
type Format string

// JSON is the format that has to be asked for.
const JSON Format = "json"

// MediaType returns the Content-Type of a reply.
func (f Format) MediaType() string {
	if f == JSON {
		return "application/json; charset=utf-8"
	}
	return "text/xml; charset=utf-8"
}

// Write writes a whole reply.
func (f Format) Write(w io.Writer, reply any) error {
	if f == JSON {
		return writeValue(w, json.Marshal, "", reply)
	}
	return writeValue(w, marshalXML, xml.Header, reply)
}

// WriteAll writes the reply to posts/all, one post at a time as each yields them.
func (f Format) WriteAll(w io.Writer, user, tag string, each func(yield func(pinboardpost.Post) error) error) error {
	marshal, start, separator, end := json.Marshal, "[", ",\n", "]"
	if f != JSON {
		start = fmt.Sprintf(`%s<posts user="%s" tag="%s">`+"\n", xml.Header, escaped(user), escaped(tag))
		marshal, separator, end = marshalXML, "\n", "\n</posts>"
	}
	if _, err := io.WriteString(w, start); err != nil {
		return err
	}
	before := ""
	err := each(func(post pinboardpost.Post) error {
		defer func() { before = separator }()
		return writeValue(w, marshal, before, post)
	})
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, end)
	return err
}

func writeValue(w io.Writer, marshal func(any) ([]byte, error), before string, value any) error {
	encoded, err := marshal(value)
	if err != nil {
		return err
	}
	_, err = w.Write(append([]byte(before), encoded...))
	return err
}

// emptyElement cannot match in a text or a value, where these characters are escaped.
var emptyElement = regexp.MustCompile(`"></\w+>`)

// marshalXML closes empty elements as Pinboard does: scripts look for `code="done" />`.
func marshalXML(value any) ([]byte, error) {
	encoded, err := xml.Marshal(value)
	return emptyElement.ReplaceAllLiteral(encoded, []byte(`" />`)), err
}

// SameInXML tells whether two texts are written alike in XML, which cannot hold every character.
func SameInXML(a, b string) bool { return escaped(a) == escaped(b) }

func escaped(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a Builder never fails
	return out.String()
}
