package importers

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

// browserFile has a name under two parents, a comma, links between folders, and a link in two folders.
const browserFile = `<!DOCTYPE NETSCAPE-Bookmark-file-1><DL><p>
<DT><H3 PERSONAL_TOOLBAR_FOLDER="true">Leiste</H3><DL><p>
  <DT><A HREF="https://mail.test/">mail</A>
  <DT><H3>Work</H3><DL><p>
    <DT><H3>misc</H3><DL><p><DT><A HREF="https://rota.test/">rota</A></DL><p>
    <DT><A HREF="https://wiki.test/" TAGS="daily">wiki</A>
    <DT><H3>Go</H3><DL><p><DT><A HREF="https://spec.test/">spec</A>
    <DT><A HREF="https://tour.test/">tour</A></DL><p>
  </DL><p>
</DL><p>
<DT><H3>Food, drink</H3><DL><p>
  <DT><A HREF="https://tea.test/">tea</A>
  <DT><H3>Misc</H3><DL><p><DT><A HREF="https://pans.test/">pans</A>
  <DT><A HREF="https://rota.test/">rota</A></DL><p>
</DL><p>
<DT><A HREF="https://loose.test/">loose</A>
</DL><p>`

const browserTree = "*Leiste[mail Work[misc[rota] wiki Go[spec tour]]] Food, drink[tea Misc[pans rota]] loose"

var treeMarkup = regexp.MustCompile(`<H3([^>]*)>(.*)</H3>|HREF="https?://(?:www\.)?(\w+)|</DL>`)

func exportTree(t *testing.T, library *store.Library, filter store.BookmarkFilter) (string, ExportReport) {
	t.Helper()
	exporter, err := ExporterFor("netscape")
	must(t, err)
	var text strings.Builder
	report, err := exporter.Export(t.Context(), library, ExportOptions{Folders: "tree", Filter: filter}, &text)
	must(t, err)
	return text.String(), report
}

// bracketed writes a file's folders with brackets, its links by their hosts, and a star before the toolbar.
func bracketed(file string) string {
	var text strings.Builder
	for _, match := range treeMarkup.FindAllStringSubmatch(file, -1) {
		switch {
		case strings.Contains(match[1], "PERSONAL_TOOLBAR_FOLDER"):
			text.WriteString(" *" + match[2] + "[")
		case match[2] != "":
			text.WriteString(" " + match[2] + "[")
		case match[3] != "":
			text.WriteString(" " + match[3])
		default:
			text.WriteString("]")
		}
	}
	return strings.TrimSpace(strings.TrimSuffix(strings.ReplaceAll(text.String(), "[ ", "["), "]"))
}

func wantTree(t *testing.T, library *store.Library, want string) {
	t.Helper()
	if file, _ := exportTree(t, library, store.BookmarkFilter{}); bracketed(file) != want {
		t.Fatalf("got  %s\nwant %s", bracketed(file), want)
	}
}

func importWithoutTags(t *testing.T, library *store.Library, text string) Report {
	t.Helper()
	file, err := Read(strings.NewReader(text), "")
	must(t, err)
	report, err := file.Import(t.Context(), library, store.ImportOptions{})
	must(t, err)
	return report
}

// editedLibrary changes a library by the hosts of its links and the names of its tags.
type editedLibrary struct {
	*store.Library
	t *testing.T
}

func (l editedLibrary) did(_ store.Step, err error) {
	l.t.Helper()
	must(l.t, err)
}

func (l editedLibrary) save(host string, tags ...string) int64 {
	l.t.Helper()
	url := "https://" + host + ".test/"
	b, _, err := l.SaveBookmark(l.t.Context(), url, func(*store.Bookmark) (store.BookmarkEdit, error) {
		return store.BookmarkEdit{URL: &url, Tags: &tags}, nil
	})
	must(l.t, err)
	return b.ID
}

func (l editedLibrary) link(host string) int64 {
	l.t.Helper()
	b, err := l.BookmarkByURL(l.t.Context(), "https://"+host+".test/")
	must(l.t, err)
	return b.ID
}

func (l editedLibrary) tag(name string) int64 {
	l.t.Helper()
	tag, _, err := l.SaveTag(l.t.Context(), name, nil)
	must(l.t, err)
	return tag.ID
}

func TestAnUntouchedLibraryGoesBackAsItCame(t *testing.T) {
	library := newLibrary(t)
	importWithoutTags(t, library, browserFile)
	wantTree(t, library, browserTree)
	requireNoChange(t, importWithoutTags(t, library, browserFile))

	mustImport(t, library, browserFile)
	wantTree(t, library, browserTree)
	file, report := exportTree(t, library, store.BookmarkFilter{})
	if report.Count != 8 || len(report.Changes) != 1 || !strings.Contains(report.Changes[0], "only Firefox keeps tags") || !strings.Contains(report.Changes[0], "(1 of 8)") {
		t.Errorf("the report is %+v", report)
	}
	for _, again := range []string{browserFile, file, export(t, library, "json")} {
		requireNoChange(t, mustImport(t, library, again))
	}
	if part, _ := exportTree(t, library, store.BookmarkFilter{Search: `folder:"food, drink/misc"`}); bracketed(part) != "*Leiste[Work[misc[rota]]] Food, drink[Misc[pans rota]]" {
		t.Errorf("a part is %s", bracketed(part))
	}
	editedLibrary{library, t}.did(library.Undo(t.Context(), 0)) // of the tags, which the folders outlast
	wantTree(t, library, browserTree)
}

func TestTheTreeFollowsChangesToTags(t *testing.T) {
	for name, test := range map[string]struct {
		change   func(editedLibrary)
		old, now string // a part of browserTree, and what becomes of it
	}{
		"moved":                    {func(l editedLibrary) { l.save("tea", "Work", "Go") }, "tour]]] Food, drink[tea ", "tour tea]]] Food, drink["},
		"moved out of a subfolder": {func(l editedLibrary) { l.save("tour", "Work") }, "spec tour]", "spec] tour"},
		"moved with a tag left":    {func(l editedLibrary) { l.save("tour", "Work", "Food drink") }, " tour]]] Food, drink[tea Misc[pans rota]", "]]] Food, drink[tea Misc[pans rota] tour"},
		"left one of two":          {func(l editedLibrary) { l.save("rota", "Work", "misc") }, "pans rota", "pans"},
		"gained a lesser fit":      {func(l editedLibrary) { l.save("tour", "Work", "Go", "Food drink") }, "", ""},
		"gained a new tag":         {func(l editedLibrary) { l.save("spec", "Work", "Go", "Types") }, "spec tour", "tour Types[spec]"},
		"added under a twin name":  {func(l editedLibrary) { l.save("pots", "misc", "Food drink") }, "pans rota", "pans rota pots"},
		"added with an inner tag":  {func(l editedLibrary) { l.save("blog", "go") }, "spec tour", "spec tour blog"},
		"added with a new tag":     {func(l editedLibrary) { l.save("oak", "Trees") }, "loose", "loose Trees[oak]"},
		"renamed": {func(l editedLibrary) {
			_, step, err := l.EditTag(l.t.Context(), l.tag("Go"), store.TagEdit{Name: new("GO")})
			l.did(step, err)
		}, "Go[", "GO["},
		"merged": {func(l editedLibrary) {
			_, step, err := l.MergeTags(l.t.Context(), []int64{l.tag("Go")}, l.tag("misc"))
			l.did(step, err)
		}, "misc[rota] wiki Go[spec tour]", "misc[rota spec tour] wiki"},
		"deleted": {func(l editedLibrary) { l.did(l.DeleteTag(l.t.Context(), l.tag("Work"))) }, "Work[misc[rota] wiki Go[spec tour]]", "misc[rota] wiki Go[spec tour]"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			library := editedLibrary{newLibrary(t), t}
			mustImport(t, library.Library, browserFile)
			test.change(library)
			want := strings.Replace(browserTree, test.old, test.now, 1)
			wantTree(t, library.Library, want)

			backup, restored := export(t, library.Library, "json"), newLibrary(t)
			mustImport(t, restored, backup)
			wantTree(t, restored, want)
			if again := export(t, restored, "json"); again != backup {
				t.Errorf("the backup\n%s\nbecame\n%s", backup, again)
			}
			library.did(library.Undo(t.Context(), 0))
			wantTree(t, library.Library, browserTree)
		})
	}
}

func TestFoldersFollowUndoTheTrashAndMerges(t *testing.T) {
	library, ctx := editedLibrary{newLibrary(t), t}, t.Context()
	library.save("mail")
	if report := mustImport(t, library.Library, browserFile); report.Filed != 1 || len(report.Warnings) != 1 {
		t.Errorf("the report is %+v", report)
	}
	library.did(library.Undo(ctx, 0))
	wantTree(t, library.Library, "mail")
	library.did(library.Redo(ctx))
	wantTree(t, library.Library, browserTree)

	rota, mail := library.link("rota"), library.link("mail")
	library.did(library.DeleteBookmarks(ctx, rota, mail))
	wantTree(t, library.Library, "*Leiste[Work[wiki Go[spec tour]]] Food, drink[tea Misc[pans]] loose")
	library.save("mail")
	library.did(library.RestoreBookmarks(ctx, rota, mail))
	wantTree(t, library.Library, browserTree)

	twin := library.save("www.rota", "own")
	library.did(library.MergeDuplicates(ctx, []store.DuplicateMerge{{Bookmarks: []int64{rota}, Into: twin}}))
	wantTree(t, library.Library, browserTree)
}

func TestTagsAloneNestByContainment(t *testing.T) {
	library := editedLibrary{newLibrary(t), t}
	for _, link := range [][]string{
		{"a", "sql", "go"}, {"b", "go"}, {"c", "go", "sql"}, {"d", "go", "free"}, {"e", "bread", "free"}, {"f", "bread"}, {"g", "bread", "rye"}, {"h"},
	} {
		library.save(link[0], link[1:]...)
	}
	wantTree(t, library.Library, "bread[rye[g] e f] go[sql[a c] b d] h")
	folders, err := library.Folders(t.Context())
	must(t, err)
	if want := []store.Folder{
		{Name: "bread", Tag: "bread", Count: 3}, {Name: "rye", Tag: "rye", Depth: 1, Count: 1},
		{Name: "go", Tag: "go", Count: 4}, {Name: "sql", Tag: "sql", Depth: 1, Count: 2},
	}; !slices.Equal(folders, want) {
		t.Errorf("the folders are %v", folders)
	}
}

func TestEveryFormatWithFoldersKeepsThemAndTheToolbar(t *testing.T) {
	const onTheBar = "*Bookmarks bar[A, b[x]]"
	for text, want := range map[string]string{
		`{"roots":{"bookmark_bar":{"name":"Bookmarks bar","type":"folder","children":[{"name":"A, b","type":"folder","children":[{"type":"url","url":"https://x.test/"}]}]}},"version":1}`:                                                                                                                                onTheBar,
		`{"guid":"root________","root":"placesRoot","type":"text/x-moz-place-container","children":[{"root":"toolbarFolder","title":"toolbar","children":[{"title":"A, b","children":[{"type":"text/x-moz-place","uri":"https://x.test/"}]}]}]}`:                                                                          onTheBar,
		`<plist><dict><key>Children</key><array><dict><key>Title</key><string>BookmarksBar</string><key>Children</key><array><dict><key>Title</key><string>A, b</string><key>Children</key><array><dict><key>URLString</key><string>https://x.test/</string></dict></array></dict></array></dict></array></dict></plist>`: onTheBar,
		`<xbel><folder><title>Bookmarks bar</title><folder><title>A, b</title><bookmark href="https://x.test/"/></folder></folder></xbel>`:                                                                                                                                                                                onTheBar,
		`<opml><body><outline text="Bookmarks bar"><outline text="A, b"><outline url="https://x.test/"/></outline></outline></body></opml>`:                                                                                                                                                                               onTheBar,
		"* Bookmarks bar\n** A, b\n*** [[https://x.test/][x]]\n":                                                                onTheBar,
		"url,folder\nhttps://x.test/,\"Bookmarks bar/A, b\"\n":                                                                  onTheBar,
		`[{"url":"https://x.test/","folder":"Bookmarks bar/A, b"}]`:                                                             onTheBar,
		`[{"title":"Bookmarks bar","children":[{"title":"A, b","children":[{"url":"https://x.test/"}]}]}]`:                      onTheBar,
		`[{"id":1,"title":"Bookmarks bar"},{"id":2,"parentId":1,"title":"A, b"},{"id":3,"parentId":2,"url":"https://x.test/"}]`: onTheBar,
		"# Links\n## A, b\n### c\n- [x](https://x.test/)\n":                                                                     "A, b[c[x]]",
		`{"bookmarks":[{"createdAt":1,"title":"x","tags":[],"lists":["2","3"],"content":{"type":"link","url":"https://x.test/"},"note":null}],
		  "lists":[{"id":"1","name":"A"},{"id":"2","name":"b","parentId":"1"},{"id":"3","name":"C"}]}`: "A[b[x]] C[x]",
		`<!DOCTYPE NETSCAPE-Bookmark-file-1><DL><p><DT><H3>Old</H3><DL><p><DT><H3 PERSONAL_TOOLBAR_FOLDER="true">Bar</H3><DL><p>
		  <DT><A HREF="https://x.test/">x</A></DL><p></DL><p></DL>`: "Old[Bar[x]]",
	} {
		library := newLibrary(t)
		report := mustImport(t, library, text)
		if file, _ := exportTree(t, library, store.BookmarkFilter{}); bracketed(file) != want {
			t.Errorf("%s gave %s, want %s", report.Format, bracketed(file), want)
		}
	}
}

func TestJSONHoldsFolders(t *testing.T) {
	stored, err := os.ReadFile("../cmd/eulermark/testdata/released/folders.json")
	must(t, err)
	library := newLibrary(t)
	mustImport(t, library, string(stored))
	if got := export(t, library, "json"); got != string(stored) {
		t.Errorf("exported %s", got)
	}
	wantTree(t, library, "*Bookmarks bar[Food, drink[tea Green[matcha]]] Other bookmarks[Old[tea]] loose")

	report := mustImport(t, newLibrary(t), strings.Replace(string(stored), `"id":4,"parent":3`, `"id":4,"parent":4`, 1))
	if len(report.Skipped) != 2 || !strings.Contains(report.Skipped[0].Reason, "its parent") || report.Added != 3 {
		t.Errorf("a folder within itself gave %+v", report)
	}
}
