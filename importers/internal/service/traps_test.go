package service_test

import (
	"crypto/rand"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/linkding"
	"github.com/eulermark/eulermark/importers/internal/service/pinboard"
	"github.com/eulermark/eulermark/importers/internal/service/standin"
)

// detour takes every request to a stand-in, whatever host it names.
type detour struct {
	to   string
	seen func(*http.Request)
}

func (d detour) RoundTrip(request *http.Request) (*http.Response, error) {
	d.seen(request)
	request = request.Clone(request.Context())
	request.URL.Scheme, request.URL.Host = "http", strings.TrimPrefix(d.to, "http://")
	return guard.NewClient(standin.Policy()).Transport.RoundTrip(request)
}

func TestPinboardsOwnLimitsOutliveAConnector(t *testing.T) {
	c := begin(t, pinboardKind)
	// The limits are kept by token, so each repetition of this test needs its own.
	token := "ann:" + rand.Text()
	c.server.SetFaults(func(call standin.Call) standin.Fault {
		call.Request.SetBasicAuth("ann", strings.TrimPrefix(standin.Token, "ann:"))
		return standin.None
	})
	var calls, listings []time.Duration
	client := &http.Client{Transport: detour{c.server.URL, func(r *http.Request) {
		calls = append(calls, c.clock.Slept())
		if strings.HasPrefix(r.URL.String(), "https://api.pinboard.in/v1/posts/all?") {
			listings = append(listings, c.clock.Slept())
		}
	}}}
	listAfresh := func(address string) []service.Record {
		var err error
		c.Service, err = pinboard.New(address, token, client)
		c.must(err)
		return c.list()
	}
	held := c.sample()
	c.server.Put(held)
	listAfresh("")[0].Tags[0] = "scribbled on"
	if c.same("the run after a preview", &listAfresh("pinboard.in")[0], held); len(listings) != 1 {
		t.Errorf("an unchanged account was listed at %v", listings)
	}
	c.server.Remove(held.URL)
	if got := listAfresh(""); len(got) != 0 || len(listings) != 2 || listings[1]-listings[0] < 5*time.Minute {
		t.Errorf("listed %v, at %v", got, listings)
	}
	token = "ann:" + rand.Text() // as in a new process
	next := c.Service.(service.Rationed).NextListing()
	var err error
	c.Service, err = pinboard.New("", token, client)
	c.must(err)
	c.Service.(service.Rationed).DeferListing(c.ctx, next)
	if c.list(); listings[2]-listings[1] < 5*time.Minute {
		t.Errorf("another process listed at %v", listings)
	}
	lifeOfARecord(c)
	for i := 1; i < len(calls); i++ {
		if calls[i]-calls[i-1] < 3*time.Second {
			t.Fatalf("calls at %v", calls)
		}
	}
	if c.Traits().CheckURL("place:sort=8") == nil || c.Traits().CheckURL("mailto:ann@example.org") != nil {
		t.Error("schemes are misjudged")
	}
}

func TestPinboardRefusesRatherThanCuts(t *testing.T) {
	longText, fullOfTags := begin(t, pinboardKind).sample(), service.Record{URL: "https://example.org/", Title: "t", Added: time.Unix(1e9, 0).UTC()}
	longText.Description = strings.Repeat("long ", 1000)
	for i := range 100 {
		fullOfTags.Tags = append(fullOfTags.Tags, fmt.Sprint("t", i))
	}
	for _, held := range []service.Record{longText, fullOfTags} {
		c := begin(t, pinboardKind)
		if _, err := c.Update(c.ctx, c.seed(held), service.Change{AddTags: []string{"new"}}); !errors.Is(err, service.ErrRejected) {
			t.Errorf("got %v", err)
		}
		c.same("held", c.server.Record(held.URL), held)
	}
}

func TestPinboardsOddReplies(t *testing.T) {
	want := service.Record{URL: "https://example.org/", Tags: []string{"a&b", "é"}, Private: true}
	for _, body := range []string{
		`[{"href":"https://example.org/","description":false,"extended":null,"tags":" a&amp;b é","shared":"no","time":"never"}]`,
		"[12] warning: {x}\n" + `[{"href":"https://example.org/","tags":["a&b","é"],"shared":false}]`,
		"<?xml version='1.0' encoding='ISO-8859-1'?><posts><post href='https://example.org/' tag='a&amp;b \xe9' private='yes'/></posts><!-- x -->",
	} {
		c := begin(t, pinboardKind).against(answering(200, body))
		c.same(body, &c.list()[0], want)
		if _, err := c.Get(c.ctx, "https://example.org/other"); !errors.Is(err, service.ErrRejected) {
			t.Errorf("another record was accepted: %v", err)
		}
	}
	c := begin(t, pinboardKind).against(answering(200, `{"result_code":"something went wrong"}`))
	if _, err := c.List(c.ctx, nil); err == nil || !strings.Contains(err.Error(), "something went wrong") {
		t.Errorf("list: %v", err)
	}
	if _, _, err := c.Create(c.ctx, want); !errors.Is(err, service.ErrRejected) {
		t.Errorf("create: %v", err)
	}
}

func TestLinkdingsOwnTagsAndDuplicates(t *testing.T) {
	c := begin(t, kind{"linkding", func(t testing.TB) *standin.Server { return standin.Linkding(t, "auto") }, linkding.New})
	c.server.Put(service.Record{URL: "https://example.org/a/", Title: "Theirs", Tags: []string{"Go"}})
	stored, created, err := c.Create(c.ctx, service.Record{URL: "https://EXAMPLE.org/a"})
	if err != nil || created || stored.Title != "Theirs" || c.server.Writes() != 0 {
		t.Errorf("a duplicate gave %+v, %v, %v", stored, created, err)
	}
	stored, _, err = c.Create(c.ctx, service.Record{URL: "https://example.org/b", Tags: []string{"go"}})
	if err != nil || stored.Title != "" || !slices.Equal(stored.Tags, []string{"Go", "auto"}) {
		t.Errorf("created %+v, %v", stored, err)
	}
	stored, err = c.Update(c.ctx, stored.ID, service.Change{RemoveTags: []string{"GO", "auto"}})
	if err != nil || !slices.Equal(stored.Tags, []string{"auto"}) {
		t.Errorf("updated %+v, %v", stored, err)
	}
}

func TestLinkdingNoticesWhatIsSavedDuringAPush(t *testing.T) {
	// A bookmark with an old date is not among the newest, so only the totals show it.
	for _, added := range []time.Time{time.Now(), time.Unix(1, 0)} {
		c := begin(t, linkdingKind)
		for i := range 20 {
			c.server.Put(service.Record{URL: fmt.Sprint("https://example.org/", i), Added: time.Unix(1e9, 0)})
		}
		c.list()
		c.server.Put(service.Record{URL: "https://example.org/?a=1&b=2", Notes: "Theirs", Added: added})
		c.must(c.clock.Sleep(c.ctx, time.Second))
		stored, created, err := c.Create(c.ctx, service.Record{URL: "https://example.org?b=2&a=1"})
		if err != nil || created || stored.Notes != "Theirs" || c.server.Writes() != 0 || len(c.server.Fetched()) != 0 {
			t.Errorf("got %+v, %v, %v", stored, created, err)
		}
	}
}

func TestKarakeepsNotesAndCaseSensitiveTags(t *testing.T) {
	c := begin(t, karakeepKind)
	c.server.Put(service.Record{URL: "text:a note"}, service.Record{URL: "https://example.org/", Tags: []string{"Go", "go"}})
	links := c.list()
	if len(links) != 1 {
		t.Fatalf("listed %v", links)
	}
	stored, err := c.Update(c.ctx, links[0].ID, service.Change{RemoveTags: []string{"go"}})
	if err != nil || !slices.Equal(stored.Tags, []string{"Go"}) {
		t.Errorf("updated %+v, %v", stored, err)
	}
	if _, err := c.Get(c.ctx, c.server.Record("text:a note").ID); !errors.Is(err, service.ErrRejected) {
		t.Errorf("what is no longer a link must not count as deleted: %v", err)
	}
	if _, err := c.against(answering(200, `{"bookmarks":[],"nextCursor":"again"}`)).List(c.ctx, nil); err == nil {
		t.Error("an endless listing was accepted")
	}
}
