package syncer

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/store"
)

const (
	one   = "https://example.org/1"
	two   = "https://example.org/2"
	three = "https://example.org/3"
)

func (w *world) put(local, remote values) {
	w.save(one, store.BookmarkEdit{
		Title: &local.Title, Description: &local.Description, Notes: &local.Notes, Tags: &local.Tags,
		Private: &local.Private, Unread: &local.Unread, Archived: &local.Archived,
	})
	r := w.remote.find(one)
	if r == nil {
		r = w.remote.add(service.Record{URL: one})
	}
	record := remote.record()
	record.ID, record.URL, record.Added = r.ID, one, r.Added
	*r = record
}

func TestMerge(t *testing.T) {
	st := openStore(t)
	v := func(title string, tags ...string) values { return values{Title: title, Tags: tags} }
	long := strings.Repeat("long ", 20)
	for name, c := range map[string]struct {
		mode                string
		base                *values // nil for a first meeting
		local, remote       values
		wantHere, wantThere values
		reported            string
	}{
		"added here, removed there": {"both", new(v("T", "a", "b")), v("T", "a", "b", "c"), v("T", "b"), v("T", "b", "c"), v("T", "b", "c"), ""},
		"removed here, added there": {"both", new(v("T", "a")), v("T"), v("T", "a", "d"), v("T", "d"), v("T", "d"), ""},
		"the same on both sides":    {"both", new(v("T", "a")), v("U", "b"), v("U", "b"), v("U", "b"), v("U", "b"), ""},
		"title there, tag here":     {"both", new(v("T")), v("T", "a"), v("U"), v("U", "a"), v("U", "a"), ""},
		"title on both sides":       {"both", new(v("T")), v("Ours"), v(long), v("Ours"), v("Ours"), long},
		"shortened there by hand":   {"both", new(v("Two words")), v("Ours"), v("Two"), v("Ours"), v("Ours"), "Two"},
		"shortened by the service":  {"both", new(v("T")), v(long), v("T"), v(long), v(long[:fakeTitleLength]), ""},
		"flags": {
			"both", new(v("T")), values{Title: "T", Unread: true}, values{Title: "T", Archived: true},
			values{Title: "T", Unread: true, Archived: true}, values{Title: "T", Unread: true, Archived: true}, "",
		},
		"pull only":            {"pull", new(v("T", "a")), v("T", "a", "b"), v("U", "c"), v("U", "b", "c"), v("U", "c"), ""},
		"pull only, conflict":  {"pull", new(v("T")), v("Ours"), v("Theirs"), v("Ours"), v("Theirs"), "Theirs"},
		"push only":            {"push", new(v("T", "a")), v("T", "b"), v("U", "a", "c"), v("T", "b"), v("U", "c", "b"), ""},
		"push only, conflict":  {"push", new(v("T")), v("Ours"), v("Theirs"), v("Ours"), v("Ours"), "Theirs"},
		"meeting keeps titles": {"both", nil, v("Ours", "a"), v("Theirs", "b"), v("Ours", "a", "b"), v("Theirs", "b", "a"), "Theirs"},
		"meeting fills and hides": {
			"both", nil, values{Title: "T", Private: true}, values{Description: "D"},
			values{Title: "T", Description: "D", Private: true}, values{Title: "T", Description: "D", Private: true}, "",
		},
		"meeting joins notes": {
			"both", nil, values{Title: "T", Notes: "x"}, values{Title: "T", Notes: "y", Private: true},
			values{Title: "T", Notes: "x\n\ny", Private: true}, values{Title: "T", Notes: "x\n\ny", Private: true}, "",
		},
		"meeting, push only": {
			"push", nil, values{Title: "T", Notes: "x"}, values{Title: "T", Notes: "y", Description: "D"},
			values{Title: "T", Notes: "x"}, values{Title: "T", Notes: "y", Description: "D"}, "y",
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, st, store.Connection{Mode: c.mode})
			if c.base != nil {
				w.put(*c.base, *c.base)
				w.require(len(w.sync().Changes) == 0, "equal sides need no change")
			}
			w.put(c.local, c.remote)
			report := w.sync()
			for _, side := range [][2]values{{bookmarkValues(*w.local(one)), c.wantHere}, {recordValues(*w.remote.find(one)), c.wantThere}} {
				side[1].URL = one
				w.require(differences(side[0], side[1]) == "", "equal values", side)
			}
			var others, want []string
			for _, found := range report.Conflicts {
				others = append(others, found.Other)
			}
			if c.reported != "" {
				want = []string{c.reported}
			}
			w.require(reflect.DeepEqual(others, want), "the other text in the report", report.Conflicts)
		})
	}
}

func TestSpellings(t *testing.T) {
	st := openStore(t)
	w := newWorld(t, st, store.Connection{})
	w.tag(one, "machine learning")
	w.sync()
	w.tag(two, "machine-learning", "machine learning")
	w.remote.add(service.Record{URL: three, Tags: []string{"Machine-Learning"}})
	w.sync()
	w.has(two, "machine learning,machine-learning", "machine-learning")
	w.has(three, "machine learning", "Machine-Learning")
	w.tag(two, "machine-learning")
	w.require(len(w.sync().Changes) == 0, "the spelling stays while one of its tags does")
	w.remote.find(two).Tags = nil
	w.sync()
	w.has(two, "", "")

	w = newWorld(t, st, store.Connection{Kind: store.KindKarakeep})
	tooLong := strings.Repeat("x", 300)
	w.remote.add(service.Record{URL: one, Tags: []string{"Go", "go", "a,b", "<b>", tooLong}})
	w.tag(two, "GO")
	w.require(len(w.sync().Skipped) == 1, "the tag that is too long is reported")
	w.has(one, "<b>,GO,a,b", "<b>,Go,a,b,go,"+tooLong)
	w.has(two, "GO", "Go")
	w.tag(one, "b")
	w.sync()
	w.has(one, "b", "b,"+tooLong)
}

func TestTagsOverTheLimitWaitForRoom(t *testing.T) {
	w := newWorld(t, openStore(t), store.Connection{})
	w.remote.traits.MaxTags = 2
	w.tag(one, "a", "b", "c")
	w.require(len(w.sync().Skipped) == 1, "one tag is reported")
	w.has(one, "a,b,c", "a,b")
	w.tag(one, "b", "c")
	w.sync()
	w.has(one, "b,c", "b,c")
}

func TestPrivacy(t *testing.T) {
	st := openStore(t)
	w := newWorld(t, st, store.Connection{})
	w.tag(one, "a")
	w.sync()
	w.require(w.local(one).Title == "", "the service's title for an untitled link stays there")
	for _, private := range []bool{false, true, false} {
		w.save(one, store.BookmarkEdit{Private: &private, Notes: new("edited")})
		w.sync()
		w.require(w.remote.find(one).Private && w.local(one).Private == private, "private there only", w.remote.records)
	}
	w.configure(func(c *store.Connection) { c.Publish = true })
	w.tag(two)
	w.save(three, store.BookmarkEdit{Private: new(true)})
	w.sync()
	w.require(w.remote.find(one).Private && !w.remote.find(two).Private && w.remote.find(three).Private, "only the second is public")

	w = newWorld(t, st, store.Connection{Kind: store.KindKarakeep})
	w.tag(one)
	w.require(strings.Contains(strings.Join(w.sync().Notes, ""), "no private flag"), "a note about the flag")
}

func TestAMergeThatTheLibraryCannotHoldIsSkipped(t *testing.T) {
	numbered := func(prefix string) (tags []string) {
		for i := range 600 {
			tags = append(tags, fmt.Sprint(prefix, i))
		}
		return tags
	}
	st := openStore(t)
	for limit, sides := range map[string][2]values{
		"1000 tags":     {{Title: "T", Tags: numbered("here")}, {Title: "T", Tags: numbered("there")}},
		"1048576 bytes": {{Title: "T", Notes: strings.Repeat("h", 600<<10)}, {Title: "T", Notes: strings.Repeat("t", 600<<10)}},
	} {
		w := newWorld(t, st, store.Connection{})
		w.put(sides[0], sides[1])
		w.remote.add(service.Record{URL: two, Title: "Other"})
		before := w.local(one)
		run := w.sync()
		w.require(len(run.Skipped) == 1 && strings.Contains(run.Skipped[0].Reason, limit), "one skip that names "+limit, run.Skipped)
		w.require(reflect.DeepEqual(w.local(one), before) && w.remote.writes == 0, "both sides as they were")
		w.require(w.local(two) != nil, "the other bookmark synced")

		w.save(one, store.BookmarkEdit{Tags: &[]string{}, Notes: new("")})
		w.sync()
		w.require(len(w.local(one).Tags) == len(sides[1].Tags) && w.local(one).Notes == sides[1].Notes, "the merge, once there is room")
	}
}
