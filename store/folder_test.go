package store_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

// filed is a batch of one bookmark in one folder, which has the given tag if any.
func filed(title, folder string, tags ...string) store.Batch {
	return store.Batch{
		Bookmarks: []store.Bookmark{{URL: "https://example.com/" + title, Title: title, Tags: tags}},
		Folders:   []store.SavedFolder{{Name: folder, Tag: strings.Join(tags, "")}},
		Filings:   []store.SavedFiling{{Folder: 1}},
	}
}

func TestErasingBookmarksErasesTheirFolders(t *testing.T) {
	f := newFixture(t)
	f.load(filed("kept", "Recipes"))
	known := f.save("known")
	f.load(filed("known", "Hush-hush"))
	f.delete(known)
	f.erases("Hush-hush", f.emptyTrash)

	f.undo(f.load(filed("added", "Mum's the word", "Mum's the word")).Step)
	f.save("later")
	f.erases("Mum's the word", f.finishErasures)
	f.equal(f.titles(store.BookmarkFilter{Search: "folder:recipes"}), "[kept]")
}

func TestRemovingAnAccountErasesItsFolders(t *testing.T) {
	f := newFixture(t)
	account, err := f.store.AddAccount(t.Context(), "ada")
	f.ok(err)
	_, err = f.store.Library(account.ID).Import(t.Context(), filed("hers", "Hush-hush"), store.ImportOptions{})
	f.ok(err)
	f.equal(f.titles(store.BookmarkFilter{Search: "folder:Hush-hush"}), "[]")
	f.erases("Hush-hush", func() error { return f.store.RemoveAccount(t.Context(), "ada") })
}

func TestFoldersNeverReachAShare(t *testing.T) {
	f := newFixture(t)
	batch := filed("shown", "Hush-hush")
	batch.Bookmarks[0].Tags = []string{"a"}
	f.load(batch)
	shared := f.visit(f.share(f.chain(), store.ShareSettings{})).Batch()
	f.equal(len(shared.Bookmarks), 1)
	f.equal(strings.Contains(fmt.Sprint(shared), "Hush-hush"), false)
}

func TestSearchingByFolder(t *testing.T) {
	f := newFixture(t)
	f.load(filed("upper", "TCP/IP notes"))
	f.load(filed("lower", "tcp/ip notes"))
	f.equal(f.titles(store.BookmarkFilter{Search: `folder:"tcp/ip notes"`}), "[lower]")
	f.equal(f.titles(store.BookmarkFilter{Search: `folder:"Tcp/Ip Notes" -lower`}), "[upper]")
	_, err := f.BookmarkIDs(t.Context(), store.BookmarkFilter{Search: strings.Repeat("folder:a ", 21)})
	f.refused(err, store.Invalid, "at most 20 folders")
}

func TestFilingsThatLeadNowhereAreRefused(t *testing.T) {
	f := newFixture(t)
	for cause, spoil := range map[string]func(*store.Batch){
		"must come after":    func(b *store.Batch) { b.Folders[0].Parent = 1 },
		"cannot be the root": func(b *store.Batch) { b.Folders[0].Root = "attic" },
		"must name one":      func(b *store.Batch) { b.Filings[0].Bookmark = 1 },
	} {
		batch := filed("a", "A")
		spoil(&batch)
		_, err := f.Import(t.Context(), batch, store.ImportOptions{})
		f.refused(err, store.Invalid, cause)
	}
}
