// Package pinboardpost holds a bookmark as Pinboard spells it in JSON and XML. The served API, the
// exports and the sync connector all use it.
package pinboardpost

import (
	"bytes"
	"cmp"
	"encoding/json"
	"encoding/xml"
	"strings"
	"time"

	"github.com/eulermark/eulermark/store"
)

// Post is a value for both encoding/json and encoding/xml. It is written as Pinboard writes it,
// and reads the variants of other servers too.
type Post struct {
	XMLName xml.Name `json:"-"              xml:"post"`
	URL     Text     `json:"href"           xml:"href,attr"`
	Title   Text     `json:"description"    xml:"description,attr"`
	Text    Text     `json:"extended"       xml:"extended,attr"`
	Meta    Text     `json:"meta,omitempty" xml:"meta,attr,omitempty"`
	Hash    Text     `json:"hash,omitempty" xml:"hash,attr,omitempty"`
	Time    Text     `json:"time"           xml:"time,attr"`
	Shared  flag     `json:"shared"         xml:"shared,attr"`
	Unread  flag     `json:"toread"         xml:"toread,attr"`
	Tags    Text     `json:"tags"           xml:"tag,attr"`

	// Only other servers send these. IsPrivate and TagText take them into account.
	Private flag `json:"private,omitempty" xml:"private,attr,omitempty"`
	JSONTag Text `json:"tag,omitempty"     xml:"-"`
	XMLTags Text `json:"-"                 xml:"tags,attr,omitempty"`
}

// Of returns a bookmark's post, without its notes. The caller spells the tags: one word each, with spaces between.
func Of(b store.Bookmark, tags string) Post {
	return Post{
		URL: Text(b.URL), Title: Text(b.Title), Text: Text(b.Description), Time: Text(b.Added.UTC().Format(time.RFC3339)),
		Shared: flagOf(!b.Private), Unread: flagOf(b.Unread), Tags: Text(tags),
	}
}

// IsPrivate reports whether the post says that it is private. One that says nothing is public.
func (p Post) IsPrivate() bool { return p.Shared.no() || p.Private.yes() }

// IsUnread reports whether the post is marked to be read later.
func (p Post) IsUnread() bool { return p.Unread.yes() }

// TagText returns the tags with spaces between them, under whichever name they came.
func (p Post) TagText() string { return string(cmp.Or(p.XMLTags, p.Tags, p.JSONTag)) }

// Text is a string that may arrive in JSON as false, null, a number or a list of words.
type Text string

// UnmarshalJSON reads false and null as empty, and joins a list with spaces.
func (t *Text) UnmarshalJSON(value []byte) error {
	switch value[0] {
	case '"':
		return json.Unmarshal(value, (*string)(t))
	case '[':
		var words []string
		err := json.Unmarshal(value, &words)
		*t = Text(strings.Join(words, " "))
		return err
	case 'f', 'n':
		*t = ""
	default:
		*t = Text(value)
	}
	return nil
}

// flag keeps a JSON false apart from an absent flag.
type flag string

func flagOf(set bool) flag {
	if set {
		return "yes"
	}
	return "no"
}

func (f *flag) UnmarshalJSON(value []byte) error {
	*f = flag(bytes.Trim(value, `"`))
	return nil
}

func (f flag) yes() bool { return f == "yes" || f == "true" || f == "1" }
func (f flag) no() bool  { return f == "no" || f == "false" || f == "0" }
