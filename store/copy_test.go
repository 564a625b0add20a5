package store_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/store"
)

// copyTarget makes a second library in the same store.
func (f *fixture) copyTarget(name string) *fixture {
	account, err := f.store.AddAccount(f.t.Context(), name)
	f.ok(err)
	return &fixture{Library: f.store.Library(account.ID), t: f.t, store: f.store, dir: f.dir}
}

func (f *fixture) previewCopy(target *fixture, request store.CopyRequest) store.CopyPreview {
	f.t.Helper()
	preview, err := f.PreviewCopy(f.t.Context(), target.Library, request)
	f.ok(err)
	return preview
}

func (f *fixture) copyTo(target *fixture, request store.CopyRequest) store.ImportReport {
	f.t.Helper()
	report, err := f.CopyTo(f.t.Context(), target.Library, request, f.previewCopy(target, request).Digest)
	f.ok(err)
	return report
}

// copied spells out a preview's bookmarks by their titles and tags.
func copied(preview store.CopyPreview) string {
	var all []string
	for _, b := range preview.Bookmarks {
		all = append(all, fmt.Sprint(b.Title, b.Tags))
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

// newCopyFixture has a diagram of a, b and c, and the word "secret" in all that must stay behind.
func newCopyFixture(t *testing.T) (f, target *fixture, ref store.DiagramRef, ids map[string]int64) {
	f, ids = newFixture(t), map[string]int64{}
	f.draw(nil, round("mapped", 0, 0, 100))
	ref = f.chain()
	ids["plain"] = f.save("plain", "a")
	ids["rich"] = f.save("rich", "a", "b", "mapped", "secret-undrawn", "secret-hidden", ".secret-dotted")
	ids["tray"] = f.save("tray", "a", "c")
	ids["outside"] = f.save("secret-outside", "secret-undrawn")
	ids["private"], ids["archived"] = f.save("secret-private", "a"), f.save("secret-archived", "a")
	f.edit(ids["rich"], store.BookmarkEdit{Description: new("about it"), Notes: new("secret note"), Unread: new(true)})
	f.drop(ref, inAB, ids["rich"])
	f.drop(ref, inA, ids["private"])
	f.drop(ref, outside, ids["outside"])
	f.edit(ids["private"], store.BookmarkEdit{Private: new(true)})
	f.edit(ids["archived"], store.BookmarkEdit{Archived: new(true)})
	_, err := f.HideTags(t.Context(), []string{"secret-hidden"}, true)
	f.ok(err)
	return f, f.copyTarget("ada"), ref, ids
}

func TestACopiedDiagramIsWhatWasPreviewedAndOneStep(t *testing.T) {
	f, target, ref, _ := newCopyFixture(t)
	request, sourceBefore, targetBefore := store.CopyRequest{Filter: store.BookmarkFilter{Diagram: ref.ID}}, f.state(), target.state()
	preview := f.previewCopy(target, request)
	f.equal(copied(preview), "plain[a] rich[a b] tray[a c]")
	f.equal(preview.Counts, store.CopyCounts{Private: 1, Notes: 1, OtherTags: 2})
	f.equal(preview.Tags, "[{a 3 false} {b 1 false} {c 1 false}]")
	f.equal([]any{len(preview.Diagram.Curves), len(preview.Diagram.Dots), preview.Diagram.Tray}, "[3 2 [{[a c] 1}]]")
	f.equal(target.state(), targetBefore)

	report := f.copyTo(target, request)
	all := target.everything()
	if text := target.state(); strings.Contains(text, "secret") || strings.Contains(text, "mapped") {
		t.Errorf("the target holds %s", text)
	}
	for i, b := range all.Bookmarks {
		b.ID, b.Added, b.Modified = 0, time.Time{}, time.Time{}
		f.equal(b, preview.Bookmarks[len(all.Bookmarks)-1-i].Bookmark)
		f.equal(b.Unread, false)
	}
	f.equal([]int{len(all.Bookmarks), len(all.Diagrams), len(report.Diagrams)}, "[3 1 1]")
	f.equal(all.Diagrams[0].Pins, []store.SavedPin{{URL: "https://example.com/rich", X: inAB.X, Y: inAB.Y}})
	f.equal(f.state(), sourceBefore)

	again := f.previewCopy(target, request)
	f.equal([]any{again.Known, again.KnownDiagram, again.Tags[0].Known, preview.KnownDiagram}, "[3 true true false]")
	f.equal(f.copyTo(target, request).Step, 0)
	f.equal(target.undo(report.Step).Summary, "Copy the diagram “test” with 3 bookmarks from another library")
	f.equal(len(target.everything().Bookmarks)+len(target.everything().Tags)+len(target.everything().Diagrams), 0)
}

func TestWhichBookmarksAndTagsACopyTakes(t *testing.T) {
	f, target, ref, ids := newCopyFixture(t)
	island := &store.MapPlace{Island: fmt.Sprint("diagram-", ref.ID)}
	scoped := f.draw([]string{"b"}, round("a", 0, 0, 100))
	some := []int64{ids["rich"], ids["outside"], ids["archived"]}
	for want, filter := range map[string]store.BookmarkFilter{
		"plain[a]":         {Diagram: ref.ID, Zone: []string{"a"}},
		"tray[a c]":        {Place: island, Zone: []string{"a", "c"}},
		"rich[a b]":        {Diagram: ref.ID, Search: "about"},
		"rich[a b mapped]": {Search: "about"},

		"secret-archived[a]":                                   {Archived: true},
		"rich[a b] secret-archived[a] secret-outside[]":        {Diagram: scoped.ID, IDs: some},
		"rich[a b mapped] secret-archived[a] secret-outside[]": {Place: island, IDs: some},
	} {
		preview := f.previewCopy(target, store.CopyRequest{Filter: filter})
		if got := copied(preview); got != want || preview.Diagram != nil {
			t.Errorf("%+v takes %s and the diagram %v, want only %s", filter, got, preview.Diagram, want)
		}
	}
	page := f.previewCopy(target, store.CopyRequest{Filter: store.BookmarkFilter{Diagram: ref.ID, Offset: 1, Limit: 1}})
	f.equal([]any{copied(page), page.Total}, "[rich[a b] 3]")
}

func TestTicksAddPrivateBookmarksNotesAndOtherTags(t *testing.T) {
	f, target, ref, ids := newCopyFixture(t)
	f.copyTo(target, store.CopyRequest{
		Filter: store.BookmarkFilter{Diagram: ref.ID, IDs: []int64{ids["rich"], ids["private"]}}, Private: true, Notes: true, OtherTags: true,
	})
	all := target.everything().Bookmarks
	f.equal([]any{all[0].Tags, all[0].Notes, all[0].Private, all[1].Private}, "[[a b mapped secret-undrawn] secret note false true]")
}

func TestACopyIsRefusedOnceItDiffersFromItsPreview(t *testing.T) {
	f, target, ref, ids := newCopyFixture(t)
	request := store.CopyRequest{Filter: store.BookmarkFilter{Diagram: ref.ID}}
	try := func(to *fixture, request store.CopyRequest, digest string) error {
		_, err := f.CopyTo(t.Context(), to.Library, request, digest)
		return err
	}
	for _, change := range []func(){
		func() { f.save("new", "b") },
		func() { f.edit(ids["plain"], store.BookmarkEdit{Description: new("changed")}) },
		func() { f.edit(ids["private"], store.BookmarkEdit{Private: new(false)}) },
		func() {
			_, _, err := f.AddCurve(t.Context(), ref, store.CurveEdit{Curve: round("d", 0, 900, 50)})
			f.ok(err)
		},
	} {
		digest := f.previewCopy(target, request).Digest
		change()
		f.refused(try(target, request, digest), store.Stale, "changed since its preview")
	}
	digest := f.previewCopy(target, request).Digest
	f.refused(try(target, store.CopyRequest{Filter: request.Filter, Notes: true}, digest), store.Stale, "changed")
	f.refused(try(f.copyTarget("bob"), request, digest), store.Stale, "changed")
	f.refused(try(target, request, ""), store.Invalid, "digest")
	f.refused(try(f, request, digest), store.Invalid, "other than")
	nothing := store.CopyRequest{Filter: store.BookmarkFilter{Search: "nowhere"}}
	f.refused(try(target, nothing, f.previewCopy(target, nothing).Digest), store.Conflict, "nothing to copy")
	f.equal(target.titles(store.BookmarkFilter{}), "[]")

	f.edit(ids["rich"], store.BookmarkEdit{Notes: new("what stays behind may change")})
	f.ok(try(target, request, digest))
}

func TestACopyMergesBringsIconsAndDropsPasswords(t *testing.T) {
	f := newFixture(t)
	target := f.copyTarget("ada")
	f.importWithIcons("https://ada:secret@intranet.example/", "https://private.example/")
	private, err := f.BookmarkByURL(t.Context(), "https://private.example/")
	f.ok(err)
	f.edit(private.ID, store.BookmarkEdit{Private: new(true)})
	f.edit(f.save("both", "mine"), store.BookmarkEdit{Title: new("my title"), Description: new("my words")})
	known := target.save("both", "theirs")

	request := store.CopyRequest{OtherTags: true}
	preview := f.previewCopy(target, request)
	f.equal([]any{preview.Total, preview.Known, preview.Bookmarks[0].Known, preview.Counts.Passwords}, "[2 1 true 1]")
	report := f.copyTo(target, request)
	f.equal([]int{report.Added, report.Merged, report.Icons}, "[1 1 1]")
	merged := target.get(known)
	f.equal([]any{merged.Title, merged.Description, merged.Tags}, "[both my words [mine theirs]]")
	f.equal(target.everything().Bookmarks[1].URL, "https://intranet.example/")
	f.equal([]bool{target.iconKey("https://intranet.example/") != "", target.iconKey("https://private.example/") != ""}, "[true false]")
}

func TestATopicIsCopiedAsADiagram(t *testing.T) {
	f := newMapFixture(t, t.TempDir())
	target, topic := f.copyTarget("ada"), f.islandOf("bread")
	report := f.copyTo(target, store.CopyRequest{Filter: store.BookmarkFilter{Place: &store.MapPlace{Island: topic.ID}}})
	view := target.view(store.DiagramRef{ID: report.Diagrams[0]})
	f.equal([]any{view.Name, report.Added, slices.Sorted(slices.Values(view.Tags))}, []any{topic.Name, topic.Count, slices.Sorted(slices.Values(topic.Tags))})

	loose := f.previewCopy(target, store.CopyRequest{Filter: store.BookmarkFilter{Place: &store.MapPlace{Island: string(store.UntaggedIsland)}}})
	f.equal([]any{copied(loose), loose.Diagram == nil}, "[loose[] true]")
}
