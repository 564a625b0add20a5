package pinboard

import (
	"crypto/md5"
	"encoding/hex"
	"fmt"
	"time"

	"github.com/eulermark/eulermark/importers/pinboardpost"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/spelling"
)

// postOf returns a bookmark's post, whose Meta changes whenever another field does.
// Notes stay out: a post's text is public if the post is.
func postOf(b store.Bookmark, words spelling.Words) pinboardpost.Post {
	p := pinboardpost.Of(b, words.Join(b.Tags))
	p.Hash = digest(b.URL)
	p.Meta = digest(fmt.Sprintf("%s\x00%s\x00%s\x00%s %s %s %s", p.URL, p.Title, p.Text, p.Time, p.Shared, p.Unread, p.Tags))
	return p
}

// Time spells a time as Pinboard does.
func Time(when time.Time) string { return when.UTC().Format(time.RFC3339) }

// digest is MD5 because clients compute the same. It guards nothing.
func digest(text string) pinboardpost.Text {
	sum := md5.Sum([]byte(text))
	return pinboardpost.Text(hex.EncodeToString(sum[:]))
}
