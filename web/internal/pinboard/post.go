package pinboard

import (
	"crypto/md5"
	"encoding/hex"
	"encoding/xml"
	"fmt"
	"time"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/spelling"
)

// Post is a bookmark in Pinboard's words. Notes stay out: its text is public if the post is.
type Post struct {
	XMLName xml.Name `json:"-"           xml:"post"`
	URL     string   `json:"href"        xml:"href,attr"`
	Title   string   `json:"description" xml:"description,attr"`
	Text    string   `json:"extended"    xml:"extended,attr"`
	Meta    string   `json:"meta"        xml:"meta,attr"`
	Hash    string   `json:"hash"        xml:"hash,attr"`
	Time    string   `json:"time"        xml:"time,attr"`
	Shared  string   `json:"shared"      xml:"shared,attr"`
	Unread  string   `json:"toread"      xml:"toread,attr"`
	Tags    string   `json:"tags"        xml:"tag,attr"`
}

// PostOf returns a bookmark's post, whose Meta changes whenever another field does.
func PostOf(b store.Bookmark, words spelling.Words) Post {
	p := Post{
		URL: b.URL, Title: b.Title, Text: b.Description, Hash: digest(b.URL), Time: Time(b.Added),
		Shared: yesOrNo(!b.Private), Unread: yesOrNo(b.Unread), Tags: words.Join(b.Tags),
	}
	p.Meta = digest(fmt.Sprintf("%s\x00%s\x00%s\x00%s %s %s %s", p.URL, p.Title, p.Text, p.Time, p.Shared, p.Unread, p.Tags))
	return p
}

// Time spells a time as Pinboard does.
func Time(when time.Time) string { return when.UTC().Format(time.RFC3339) }

// digest is MD5 because clients compute the same. It guards nothing.
func digest(text string) string {
	sum := md5.Sum([]byte(text))
	return hex.EncodeToString(sum[:])
}

func yesOrNo(flag bool) string {
	if flag {
		return "yes"
	}
	return "no"
}
