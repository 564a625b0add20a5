package pinboard

import (
	"encoding/json"
	"encoding/xml"

	"github.com/eulermark/eulermark/importers/pinboardpost"
)

// The result codes that clients compare with.
const (
	Done          = "done"
	AlreadyExists = "item already exists"
	NotFound      = "item not found"
	WentWrong     = "something went wrong"
)

// Code answers a write to a post, and any refusal.
type Code struct {
	XMLName xml.Name `json:"-"           xml:"result"`
	Code    string   `json:"result_code" xml:"code,attr"`
}

// Result answers with a text. Clients differ on where a tag route has it, so there it is also the Code.
type Result struct {
	XMLName xml.Name `json:"-"                     xml:"result"`
	Text    string   `json:"result"                xml:",chardata"`
	Code    string   `json:"result_code,omitempty" xml:"code,attr,omitempty"`
}

// Update answers posts/update.
type Update struct {
	XMLName xml.Name `json:"-"           xml:"update"`
	Time    string   `json:"update_time" xml:"time,attr"`
}

// Posts answers posts/get and posts/recent.
type Posts struct {
	XMLName xml.Name            `json:"-"     xml:"posts"`
	Date    string              `json:"date"  xml:"dt,attr"`
	User    string              `json:"user"  xml:"user,attr"`
	Posts   []pinboardpost.Post `json:"posts" xml:"post"`
}

// Dates answers posts/dates.
type Dates struct {
	XMLName xml.Name `json:"-"     xml:"dates"`
	User    string   `json:"user"  xml:"user,attr"`
	Tag     string   `json:"tag"   xml:"tag,attr"`
	Dates   Counts   `json:"dates" xml:"date"`
}

// Tags answers tags/get.
type Tags struct {
	XMLName xml.Name `xml:"tags"`
	Tags    Counts   `xml:"tag"`
}

// MarshalJSON writes the bare counts.
func (t Tags) MarshalJSON() ([]byte, error) { return t.Tags.MarshalJSON() }

// Count is how many posts a tag or a date has.
type Count struct {
	Name  string
	Posts int
}

// MarshalXML writes the name in an attribute that is called as the element is.
func (c Count) MarshalXML(e *xml.Encoder, start xml.StartElement) error {
	start.Attr = []xml.Attr{{Name: start.Name, Value: c.Name}}
	return e.EncodeElement(struct {
		Count int `xml:"count,attr"`
	}{c.Posts}, start)
}

// Counts is a list in XML and an object in JSON.
type Counts []Count

// MarshalJSON writes the counts by name.
func (counts Counts) MarshalJSON() ([]byte, error) {
	byName := make(map[string]int, len(counts))
	for _, count := range counts {
		byName[count.Name] = count.Posts
	}
	return json.Marshal(byName)
}

// Suggested answers posts/suggest. Nothing is popular, since no account sees another's tags.
type Suggested struct {
	XMLName     xml.Name `xml:"suggested"`
	Recommended []string `xml:"recommended"`
}

// MarshalJSON writes a list of two objects.
func (s Suggested) MarshalJSON() ([]byte, error) {
	return json.Marshal([]map[string][]string{{"popular": {}}, {"recommended": append([]string{}, s.Recommended...)}})
}

// NoNotes answers notes/list. Pinboard's notes are texts without a link, which Eulermark does not keep.
type NoNotes struct {
	XMLName xml.Name    `json:"-"     xml:"notes"`
	Count   int         `json:"count" xml:"-"`
	Notes   [0]struct{} `json:"notes" xml:"-"`
}
