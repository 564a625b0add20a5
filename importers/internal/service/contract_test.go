package service_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/karakeep"
	"github.com/eulermark/eulermark/importers/internal/service/linkding"
	"github.com/eulermark/eulermark/importers/internal/service/pinboard"
	"github.com/eulermark/eulermark/importers/internal/service/standin"
)

type kind struct {
	name    string
	start   func(testing.TB) *standin.Server
	connect func(baseURL, token string, client *http.Client) (service.Service, error)
}

var (
	pinboardKind = kind{"pinboard", standin.Pinboard, pinboard.New}
	linkdingKind = kind{"linkding", func(t testing.TB) *standin.Server { return standin.Linkding(t) }, linkding.New}
	karakeepKind = kind{"karakeep", standin.Karakeep, karakeep.New}
	kinds        = []kind{pinboardKind, {"delicious", standin.Delicious, pinboard.New}, linkdingKind, karakeepKind}
)

// trial is a connector, and the stand-in that it talks to.
type trial struct {
	*testing.T
	service.Service
	kind   kind
	server *standin.Server
	ctx    context.Context
	clock  *standin.Clock
}

func begin(t *testing.T, k kind) trial {
	ctx, clock := standin.NoWait(t.Context())
	c := trial{T: t, kind: k, server: k.start(t), ctx: ctx, clock: clock}
	return c.at(c.server.URL, standin.Token)
}

func (c trial) at(address, token string) trial {
	var err error
	c.Service, err = c.kind.connect(address, token, guard.NewClient(standin.Policy()))
	c.must(err)
	return c
}

func forAll(t *testing.T, test func(trial)) {
	for _, k := range kinds {
		t.Run(k.name, func(t *testing.T) { test(begin(t, k)) })
	}
}

func (c trial) must(err error) {
	c.Helper()
	if err != nil {
		c.Fatal(err)
	}
}

func (c trial) list() []service.Record {
	c.Helper()
	records, err := c.List(c.ctx, nil)
	c.must(err)
	return records
}

// seed puts a record into an empty service and returns the ID that the connector knows it by.
func (c trial) seed(record service.Record) string {
	c.server.Put(record)
	return c.list()[0].ID
}

// sample has every field that the service holds, none at its default.
func (c trial) sample() service.Record {
	fields := c.Traits().Fields
	record := service.Record{
		URL: "https://example.org/a?x=1&y=%20+z#top", Title: `Å <posts> & "b" []`, Description: "one\ntwo &amp; 100%",
		Tags: []string{"c++", "r&d", "日本語"}, Added: time.Date(2011, 2, 3, 4, 5, 6, 0, time.UTC),
		Private: true, Unread: fields&service.Unread != 0, Archived: fields&service.Archived != 0,
	}
	if fields&service.Notes != 0 {
		record.Notes = "a note"
	}
	return record
}

func (c trial) same(what string, got *service.Record, want service.Record) {
	c.Helper()
	if got == nil {
		c.Fatalf("%s: no record", what)
	}
	have := *got
	have.Scraped, have.Uncrawled = 0, false // the engine's tests cover these
	have.ID, have.Tags, want.Tags = want.ID, slices.Sorted(slices.Values(have.Tags)), slices.Sorted(slices.Values(want.Tags))
	if !reflect.DeepEqual(have, want) {
		c.Fatalf("%s:\n got %+v\nwant %+v", what, have, want)
	}
}

// lifeOfARecord creates, edits and deletes a record, checking both sides at every step.
func lifeOfARecord(c trial) {
	want := c.sample()
	stored, created, err := c.Create(c.ctx, want)
	if err != nil || !created || len(c.server.Records()) != 1 {
		c.Fatalf("created %v, %v; the service holds %v", created, err, c.server.Records())
	}
	c.same("created", &stored, want)
	c.same("held", c.server.Record(want.URL), want)
	c.same("listed", &c.list()[0], want)

	want.Title, want.Tags = "New", []string{"go", "r&d", "日本語"}
	stored, err = c.Update(c.ctx, stored.ID, service.Change{
		Fields: service.Title, Values: service.Record{Title: "New"}, AddTags: []string{"go"}, RemoveTags: []string{"c++"},
	})
	c.must(err)
	c.same("updated", &stored, want)
	c.same("held", c.server.Record(want.URL), want)

	c.must(c.Delete(c.ctx, stored.ID))
	c.must(c.Delete(c.ctx, stored.ID))
	if got, err := c.Get(c.ctx, stored.ID); got != nil || err != nil || len(c.server.Records()) != 0 {
		c.Fatalf("after deletion: %v, %v", got, err)
	}
	if _, err := c.Update(c.ctx, stored.ID, service.Change{AddTags: []string{"x"}}); !errors.Is(err, service.ErrGone) {
		c.Fatalf("update after deletion: %v", err)
	}
}

func TestAnyFaultAtAnyCallIsSurvived(t *testing.T) {
	forAll(t, func(c trial) {
		lifeOfARecord(c)
		if c.clock.Slept() != 0 {
			c.Errorf("waited %v without being asked to", c.clock.Slept())
		}
		calls := c.server.Calls()
		for fault := standin.Throttle; fault <= standin.LogText; fault++ {
			for number := 1; number <= calls; number++ {
				c.Run(fmt.Sprintf("fault %d at call %d", fault, number), func(t *testing.T) {
					c := begin(t, c.kind)
					c.server.SetFaults(func(call standin.Call) standin.Fault {
						return map[int]standin.Fault{number: fault}[call.Number]
					})
					lifeOfARecord(c)
					if fault == standin.Throttle && c.clock.Slept() != standin.ThrottleSeconds*time.Second {
						t.Errorf("waited %v after a 429", c.clock.Slept())
					}
				})
			}
		}
	})
}

func TestATightRateLimitStarvesNoWrite(t *testing.T) {
	forAll(t, func(c trial) {
		c.server.SetFaults(func(call standin.Call) standin.Fault { return standin.Throttle * standin.Fault(call.Number%2) })
		lifeOfARecord(c)
	})
}

func TestCreateLeavesAKnownURLAlone(t *testing.T) {
	forAll(t, func(c trial) {
		held := c.sample()
		c.seed(held)
		stored, created, err := c.Create(c.ctx, service.Record{URL: held.URL, Title: "Ours", Tags: []string{"ours"}})
		if err != nil || created {
			c.Fatalf("created %v, %v", created, err)
		}
		c.same("returned", &stored, held)
		c.same("held", c.server.Record(held.URL), held)
	})
}

func TestAnEditMadeWhileWeWaitIsKept(t *testing.T) {
	for _, fault := range []standin.Fault{standin.Throttle, standin.FailBefore, standin.FailAfter} {
		forAll(t, func(c trial) {
			want := c.sample()
			id := c.seed(want)
			c.server.SetFaults(func(call standin.Call) standin.Fault {
				if !call.Write {
					return standin.None
				}
				c.server.SetFaults(func(standin.Call) standin.Fault {
					c.server.SetFaults(nil)
					c.server.Edit(want.URL, func(r *service.Record) { r.Description, r.Tags = "Theirs", append(r.Tags, "theirs") })
					return standin.None
				})
				return fault
			})
			_, err := c.Update(c.ctx, id, service.Change{AddTags: []string{"ours"}})
			c.must(err)
			want.Description, want.Tags = "Theirs", append(want.Tags, "theirs", "ours")
			c.same("held", c.server.Record(want.URL), want)
		})
	}
}

func TestEverythingCanBeClearedAndOnlyOnce(t *testing.T) {
	forAll(t, func(c trial) {
		held := c.sample()
		id := c.seed(held)
		change := service.Change{Fields: c.Traits().Fields &^ service.Title, RemoveTags: held.Tags}
		stored, err := c.Update(c.ctx, id, change)
		c.must(err)
		c.same("cleared", &stored, service.Record{URL: held.URL, Title: held.Title, Added: held.Added, Private: c.Traits().Fields&service.Private == 0})
		writes := c.server.Writes()
		_, err = c.Update(c.ctx, id, change)
		if c.must(err); c.server.Writes() != writes {
			c.Error("a change that changes nothing was written")
		}
	})
}

func TestAListingMissesNothingWhilePagesShift(t *testing.T) {
	forAll(t, func(c trial) {
		address := func(i int) string { return fmt.Sprint("https://example.org/", i) }
		for i := range 30 {
			c.server.Put(service.Record{URL: address(i), Archived: i%5 == 4})
		}
		c.server.SetPageSize(4)
		c.server.SetFaults(func(call standin.Call) standin.Fault {
			if call.Number == 2 {
				c.server.Remove(address(0))
			}
			return standin.None
		})
		var progress int
		records, err := c.List(c.ctx, func(listed int) { progress = listed })
		c.must(err)
		seen := map[string]int{}
		for _, record := range records {
			seen[record.URL]++
		}
		for i := 1; i < 30; i++ {
			if seen[address(i)] != 1 {
				c.Errorf("%s was listed %d times", address(i), seen[address(i)])
			}
		}
		if progress != len(records) || c.server.Writes() != 0 {
			c.Errorf("progress %d of %d, %d writes", progress, len(records), c.server.Writes())
		}
	})
}

func TestSpeltTagsAreStoredUnchanged(t *testing.T) {
	forAll(t, func(c trial) {
		record, spell := c.sample(), c.Traits().SpellTag
		record.Tags = nil
		for _, name := range []string{"machine learning", "a,b", "# #c", "x&amp;amp;y", `"q"`, "system:unfiled", "t\tu\u00a0v", strings.Repeat("é", 300)} {
			spelt := spell(name)
			if spelt == "" || spell(spelt) != spelt {
				c.Errorf("%q is spelt %q, then %q", name, spelt, spell(spelt))
			}
			record.Tags = append(record.Tags, spelt)
		}
		stored, _, err := c.Create(c.ctx, record)
		c.must(err)
		c.same("stored", &stored, record)
	})
}

func TestOneBadRecordIsRejectedAndLongOnesFit(t *testing.T) {
	forAll(t, func(c trial) {
		if _, _, err := c.Create(c.ctx, service.Record{URL: "no url"}); !errors.Is(err, service.ErrRejected) {
			c.Errorf("got %v", err)
		}
		long := service.Record{URL: "https://example.org/", Title: "😀" + strings.Repeat("t", 1100), Description: strings.Repeat("é", 9000), Tags: []string{"a"}}
		stored, _, err := c.Create(c.ctx, long)
		c.must(err)
		if len(stored.Title) < 255 || !strings.HasPrefix(long.Title, stored.Title) || len(stored.Tags) != 1 ||
			len(stored.Description) < 200 || !strings.HasPrefix(long.Description, stored.Description) {
			c.Errorf("stored %+v", stored)
		}
	})
}

func TestAddressesAsPeoplePasteThem(t *testing.T) {
	forAll(t, func(c trial) {
		c.server.Put(c.sample())
		for _, suffix := range []string{"/", "/api", "/api/", "/v1/", "//?q=1#top "} {
			if got := c.at(c.server.URL+suffix, " "+standin.Token+"\n").list(); len(got) != 1 {
				c.Errorf("%q: %v", suffix, got)
			}
		}
		c.server.SetFaults(func(call standin.Call) standin.Fault {
			path, below := strings.CutPrefix(call.Request.URL.Path, "/my/links")
			call.Request.URL.Path = map[bool]string{true: path, false: "/nowhere"}[below]
			return standin.None
		})
		c.must(c.at(c.server.URL+"/my/links/", standin.Token).Check(c.ctx))
		for _, bad := range [][2]string{{"ftp://example.org", "t"}, {"https://ann:hunter2@example.org", "t"}, {c.server.URL, ""}, {c.server.URL, "hunter2\nx"}} {
			if _, err := c.kind.connect(bad[0], bad[1], nil); err == nil || strings.Contains(err.Error(), "hunter2") {
				c.Errorf("%q: %v", bad, err)
			}
		}
	})
}
