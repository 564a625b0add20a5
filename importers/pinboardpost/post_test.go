package pinboardpost

import (
	"encoding/json"
	"encoding/xml"
	"testing"
	"time"

	"github.com/eulermark/eulermark/store"
)

func TestAPostIsWrittenWithPinboardsFieldsAlone(t *testing.T) {
	post := Of(store.Bookmark{
		URL: "https://a.example", Title: "T", Description: "D", Notes: "secret",
		Private: true, Unread: true, Added: time.Unix(1_500_000_000, 0),
	}, "a b")
	for want, marshal := range map[string]func(any) ([]byte, error){
		`{"href":"https://a.example","description":"T","extended":"D","time":"2017-07-14T02:40:00Z","shared":"no","toread":"yes","tags":"a b"}`: json.Marshal,
		`<post href="https://a.example" description="T" extended="D" time="2017-07-14T02:40:00Z" shared="no" toread="yes" tag="a b"></post>`:    xml.Marshal,
	} {
		if got, err := marshal(post); err != nil || string(got) != want {
			t.Errorf("got %s, %v, want %s", got, err, want)
		}
	}
}

func TestOtherServersVariantsAreRead(t *testing.T) {
	type facts struct {
		title, tags     string
		private, unread bool
	}
	for text, want := range map[string]facts{
		`{"description":false,"tags":["a","b"],"shared":false,"toread":1}`: {"", "a b", true, true},
		`{"description":1984,"tag":"a","private":"yes"}`:                   {"1984", "a", true, false},
		`{"description":null,"tags":"a","tag":"b"}`:                        {"", "a", false, false},
		`<post description="T" tag="a" shared="no"/>`:                      {"T", "a", true, false},
		`<post tags="a" tag="b" private="yes" toread="yes"/>`:              {"", "a", true, true},
	} {
		unmarshal := json.Unmarshal
		if text[0] == '<' {
			unmarshal = xml.Unmarshal
		}
		var p Post
		err := unmarshal([]byte(text), &p)
		if got := (facts{string(p.Title), p.TagText(), p.IsPrivate(), p.IsUnread()}); err != nil || got != want {
			t.Errorf("%s gives %+v, %v, want %+v", text, got, err, want)
		}
	}
}
