package web

import (
	"cmp"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
)

// heldOut is a real library, a random fifth of whose bookmarks have lost their tags.
type heldOut struct {
	*store.Library
	tags map[int64][]string // what those bookmarks had
}

func holdOutAFifth(t testing.TB, name string) heldOut {
	t.Helper()
	source, err := os.Open("../../shared/data/bookmarks/" + name)
	if err != nil {
		t.Skipf("no corpus of real exports: %v", err)
	}
	file, err := importers.Read(source, "")
	must(t, cmp.Or(err, source.Close()))
	ts := newTestServer(t)
	whole := ts.store.Library(ts.accountNamed("other").ID)
	_, err = file.Import(t.Context(), whole, store.ImportOptions{})
	must(t, err)
	page, err := whole.Bookmarks(t.Context(), store.BookmarkFilter{Sort: "title_asc"})
	must(t, err)

	tagsAt := map[string][]string{}
	for _, i := range rand.New(rand.NewPCG(1, 2)).Perm(page.Total)[:page.Total/5] {
		b := &page.Bookmarks[i]
		tagsAt[b.URL], b.Tags = b.Tags, nil
	}
	h := heldOut{ts.store.Library(ts.accountNamed("owner").ID), map[int64][]string{}}
	_, err = h.Import(t.Context(), store.Batch{Bookmarks: page.Bookmarks}, store.ImportOptions{})
	must(t, err)
	page, err = h.Bookmarks(t.Context(), store.BookmarkFilter{Search: "!untagged"})
	must(t, err)
	for _, b := range page.Bookmarks {
		h.tags[b.ID] = tagsAt[b.URL]
	}
	return h
}

// hits counts the held-out bookmarks that have a zone, and those whose zone is
// among the three suggested, and among the three biggest.
func (h heldOut) hits(t testing.TB, tags []string) (inZone, suggested, biggest int) {
	t.Helper()
	view, _, err := h.CreateDiagram(t.Context(), store.NewDiagram{Name: "trial", Tags: tags})
	must(t, err)
	slices.SortStableFunc(view.Zones, func(a, b store.Zone) int { return b.Count - a.Count })
	inbox, err := h.Inbox(t.Context(), view.ID, 0, 0)
	must(t, err)
	for _, entry := range inbox.Entries {
		zone := slices.DeleteFunc(slices.Sorted(slices.Values(h.tags[entry.Bookmark.ID])), func(tag string) bool { return !slices.Contains(tags, tag) })
		rank := slices.IndexFunc(view.Zones, func(z store.Zone) bool { return slices.Equal(z.Labels, zone) })
		if rank < 0 {
			continue
		}
		inZone++
		if rank < 3 {
			biggest++
		}
		if slices.ContainsFunc(entry.Zones, func(offered []string) bool { return slices.Equal(offered, zone) }) {
			suggested++
		}
	}
	return inZone, suggested, biggest
}

var realLibraries = []string{"files/delicious-large.html", "selfhosted.html"}

func (h heldOut) commonestTags(t testing.TB) []string {
	related, err := h.RelatedTags(t.Context(), nil, nil)
	must(t, err)
	return lists.Map(related, func(tag store.RelatedTag) string { return tag.Name })
}

func TestSuggestionsBeatTheBiggestZones(t *testing.T) {
	for _, name := range realLibraries {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			h := holdOutAFifth(t, name)
			if _, suggested, biggest := h.hits(t, h.commonestTags(t)[:8]); suggested <= biggest {
				t.Errorf("the suggestions hit %d times, and the biggest zones %d", suggested, biggest)
			}
		})
	}
}

func BenchmarkSuggestions(b *testing.B) {
	for _, name := range realLibraries {
		h := holdOutAFifth(b, name)
		proposal, err := h.Topics(b.Context())
		must(b, err)
		commonest := h.commonestTags(b)
		for i, tags := range [][]string{commonest[:8], commonest[:12], proposal.Topics[0].Tags} {
			b.Run(name+"/"+[]string{"top8", "top12", "proposal"}[i], func(b *testing.B) {
				for b.Loop() {
					inZone, suggested, biggest := h.hits(b, tags)
					b.ReportMetric(float64(inZone), "bookmarks")
					b.ReportMetric(100*float64(suggested)/float64(inZone), "%suggested")
					b.ReportMetric(100*float64(biggest)/float64(inZone), "%biggest")
				}
			})
		}
	}
}
