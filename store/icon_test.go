package store_test

import (
	"bytes"
	"image"
	"image/png"
	"testing"

	"github.com/eulermark/eulermark/store"
)

func (f *fixture) iconFile() []byte {
	var file bytes.Buffer
	f.ok(png.Encode(&file, image.NewGray(image.Rect(0, 0, 16, 16))))
	return file.Bytes()
}

// importWithIcons imports links, each with an icon.
func (f *fixture) importWithIcons(urls ...string) store.ImportReport {
	var batch store.Batch
	for _, url := range urls {
		batch.Bookmarks = append(batch.Bookmarks, store.Bookmark{URL: url})
		batch.Icons = append(batch.Icons, store.SavedIcon{Site: store.SiteOf(url), File: f.iconFile()})
	}
	report, err := f.Import(f.t.Context(), batch, store.ImportOptions{})
	f.ok(err)
	return report
}

func (f *fixture) iconKey(url string) string {
	keys, err := f.IconKeys(f.t.Context())
	f.ok(err)
	return keys.Of(url)
}

func (f *fixture) moveToTrash(ids ...int64) {
	_, err := f.DeleteBookmarks(f.t.Context(), ids...)
	f.ok(err)
}

func TestWhatIsOneSite(t *testing.T) {
	for url, want := range map[string]string{
		"HTTPS://ada:secret@WWW.Example.com:443/a@b?c": "example.com",
		"http://example.com:80?a":                      "example.com",
		"http://example.com:443#a":                     "example.com:443",
		"https://blog.example.com":                     "blog.example.com",
		"https://www.com/":                             "www.com",
		"https://bücher.example/":                      "xn--bcher-kva.example",
		"http://[::1]:8080/":                           "[::1]:8080",
		"ftp://example.com/":                           "",
		"mailto:a@example.com?b=https://example.com":   "",
	} {
		if got := store.SiteOf(url); got != want {
			t.Errorf("%s is on %q, want %q", url, got, want)
		}
	}
}

func TestAnIconGoesWithItsSitesLastBookmark(t *testing.T) {
	f := newFixture(t)
	f.importWithIcons("https://clinic.test/1", "https://www.clinic.test/2", "https://clinic.test/3", "https://other.test/")
	key := f.iconKey("https://clinic.test/")
	f.moveToTrash(1)
	f.ok(f.emptyTrash())
	f.equal(f.iconKey("https://clinic.test/"), key)
	f.moveToTrash(2, 3)
	f.ok(f.EmptyTrash(t.Context(), []int64{2}))
	f.equal(f.iconKey("https://clinic.test/"), key) // the last one can still be restored

	f.erases("clinic.test", f.emptyTrash)
	files, err := f.store.IconsByKey(t.Context(), 0, []string{key, f.iconKey("https://other.test/")})
	f.ok(err)
	f.equal([]any{f.iconKey("https://clinic.test/"), len(files), files[key]}, "[ 1 []]")
}

func TestIconsOutlastAnUndoWhileItCanBeRedone(t *testing.T) {
	f := newFixture(t)
	f.moveToTrash(f.save("erased"))
	f.undo(f.importWithIcons("https://clinic.test/").Step)
	f.ok(f.emptyTrash())
	f.equal(f.iconKey("https://clinic.test/") != "", true)
	f.save("new")
	f.erases("clinic.test", f.finishErasures)
}

func TestIconsGoWithTheirAccount(t *testing.T) {
	f := newFixture(t)
	ada, err := f.store.AddAccount(t.Context(), "ada")
	f.ok(err)
	f.Library = f.store.Library(ada.ID)
	f.importWithIcons("https://clinic.test/")
	f.erases(f.iconKey("https://clinic.test/"), func() error { return f.store.RemoveAccount(t.Context(), "ada") })
}

func TestASiteThatGaveNoIconRestsForADay(t *testing.T) {
	f := newFixture(t)
	for _, url := range []string{"https://a.test/", "https://b.test/1", "https://b.test/2", "mailto:a@a.test"} {
		f.saveURL(url, store.BookmarkEdit{})
	}
	missing := func() store.MissingIcons {
		found, err := f.MissingIcons(t.Context())
		f.ok(err)
		return found
	}
	f.equal(missing(), "{2 [https://b.test/2 https://a.test/] 0}")
	icon, err := store.ReadIcon(f.iconFile())
	f.ok(err)
	kept, err := f.SaveFetchedIcons(t.Context(),
		store.FetchedIcon{URL: "https://a.test/"}, store.FetchedIcon{URL: "https://b.test/2", Icon: icon}, store.FetchedIcon{URL: "https://deleted.test/", Icon: icon})
	f.ok(err)
	f.equal([]any{kept, missing(), f.holding("deleted.test")}, "[1 {2 [] 1} []]")
	f.exec("UPDATE icons SET added = added - 24*60*60")
	f.equal(missing(), "{2 [https://a.test/] 0}")
	f.equal(f.importWithIcons("https://a.test/").Icons, 1)
}

func TestAnAccountsIconsAreLimited(t *testing.T) {
	f := newFixture(t)
	f.exec("INSERT INTO icons VALUES (1, 'full.test', 'key', 0, zeroblob((64 << 20) - 1000))")
	report := f.importWithIcons("https://a.test/", "https://b.test/")
	f.equal([]any{report.Added, report.Icons, report.IconWarnings}, `[2 1 [The icon of "b.test" was left out: an account's icons can take at most 64 MiB.]]`)
}
