package syncer

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/store"
)

var seeds = flag.Int("seeds", 2, "how many random histories to try for each kind of service")

var (
	someURLs = []string{one, two, three, "https://example.org/video"}
	someTags = []string{"go", "machine learning", "Ünï", "C#", strings.Repeat("long", 20)}
)

// history edits both sides at random, and knows what must be true after the next whole run.
type history struct {
	*world
	random *rand.Rand
	// By URL and tag, each side's last act since the last whole run: true for adding.
	acts    map[[2]string]map[string]bool
	deleted map[string]bool
	held    map[[2]string]bool // after the last whole run
}

func TestRandomEditsAndFailuresConverge(t *testing.T) {
	st := openStore(t)
	for _, kind := range kinds {
		for seed := range uint64(*seeds) {
			t.Run(fmt.Sprint(kind, seed), func(t *testing.T) {
				h := history{
					world:  newWorld(t, st, store.Connection{Kind: kind, Deletions: seed%2 == 1}),
					random: rand.New(rand.NewPCG(seed, uint64(len(kind)+int(kind[0])))), held: map[[2]string]bool{},
				}
				h.tag("https://example.org/anchor") // so that neither side is ever empty
				for _, name := range someTags {
					_, _, err := h.SaveTag(t.Context(), name, nil)
					must(0, err)
				}
				h.sync()
				for range 8 {
					h.round()
				}
			})
		}
	}
}

func (h *history) round() {
	h.acts, h.deleted = map[[2]string]map[string]bool{}, map[string]bool{}
	for range 4 {
		for range 4 {
			h.edit()
		}
		h.remote.trouble = func(call string, done bool) error {
			if h.random.IntN(8) == 0 {
				h.editHere(someURLs[h.random.IntN(len(someURLs))])
			}
			if call != "list" && h.random.IntN(4) == 0 {
				h.t.Log("failing", call, done)
				return errDropped
			}
			return nil
		}
		h.remote.listed = func(all []service.Record) []service.Record {
			return slices.DeleteFunc(all, func(service.Record) bool { return h.random.IntN(10) == 0 })
		}
		report, err := h.try(Options{})
		h.t.Log("ran", report.Changes, report.Notes)
		h.require(err == nil || errors.Is(err, errDropped), "no other error", err)
	}
	h.remote.trouble, h.remote.listed = nil, nil
	h.t.Log("synced", h.sync().Changes)
	for _, url := range someURLs {
		h.check(url)
	}
}

func (h *history) act(side, url, tag string, adds bool) {
	h.t.Log(side, url, tag, adds)
	if key := [2]string{url, tag}; h.acts[key] == nil {
		h.acts[key] = map[string]bool{}
	}
	h.acts[[2]string{url, tag}][side] = adds
}

func (h *history) edit() {
	url := someURLs[h.random.IntN(len(someURLs))]
	title := strings.Repeat(fmt.Sprint(h.random.IntN(1000), " "), 1+h.random.IntN(15)) + "end"
	local, remote := h.local(url), h.remote.find(url)
	switch choice := h.random.IntN(20); {
	case choice == 0 && local != nil && h.connection.Deletions:
		h.t.Log("deleting here", url)
		h.deleted[url] = true
		h.delete(url)
	case choice == 1 && h.connection.Deletions:
		h.t.Log("deleting there", url)
		h.deleted[url] = true
		h.remote.remove(url)
	case choice == 2:
		h.t.Log("titling here", url, title)
		h.save(url, store.BookmarkEdit{Title: &title})
	case choice == 3 && remote != nil:
		h.t.Log("titling there", url, title)
		remote.Title = title[max(0, len(title)-fakeTitleLength):]
	case choice < 12:
		h.editHere(url)
	default:
		if remote == nil {
			remote = h.remote.add(service.Record{URL: url})
		}
		tag := someTags[h.random.IntN(len(someTags))]
		spelling := []string{h.remote.traits.SpellTag(tag)}
		adds := !slices.Contains(remote.Tags, spelling[0])
		if h.act(there, url, tag, adds); adds {
			h.remote.retag(remote, spelling, nil)
		} else {
			h.remote.retag(remote, nil, spelling)
		}
	}
}

func (h *history) editHere(url string) {
	var tags []string
	if local := h.local(url); local != nil {
		tags = local.Tags
	}
	tag := someTags[h.random.IntN(len(someTags))]
	adds := !slices.Contains(tags, tag)
	if h.act(here, url, tag, adds); adds {
		h.tag(url, append(tags, tag)...)
	} else {
		h.tag(url, without(tags, []string{tag})...)
	}
}

func (h *history) check(url string) {
	local, remote := h.local(url), h.remote.find(url)
	h.require((local == nil) == (remote == nil), url+" on both sides or neither", local, remote)
	var tags, spellings []string
	if local != nil {
		tags = local.Tags
		for _, tag := range tags {
			h.require(tag == "auto" || slices.Contains(someTags, tag), "no respelled tag", tag)
			spellings = append(spellings, h.remote.traits.SpellTag(tag))
		}
		h.require(slices.Equal(slices.Sorted(slices.Values(spellings)), slices.Sorted(slices.Values(remote.Tags))), "equal tags", local, remote)
		h.require(local.Title == "" || strings.HasSuffix(local.Title, "end") || h.connection.Deletions, "our title whole", *local)
		h.require(!local.Private || h.connection.Deletions, "privacy does not flow back", local)
	}
	for _, tag := range someTags {
		key := [2]string{url, tag}
		has, wanted := slices.Contains(tags, tag), []bool{}
		for _, adds := range h.acts[key] {
			wanted = append(wanted, adds)
		}
		if len(wanted) == 0 {
			wanted = append(wanted, h.held[key])
		}
		// Where the sides disagree, or the bookmark was deleted meanwhile, either outcome is right.
		h.require(slices.Contains(wanted, has) || h.deleted[url], "the last act holds", key, has, h.acts[key])
		h.held[key] = has
	}
}
