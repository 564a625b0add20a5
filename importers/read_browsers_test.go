package importers

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/bitrise-io/go-plist"

	"github.com/eulermark/eulermark/store"
)

const placesTables = `PRAGMA page_size = 512; PRAGMA synchronous = OFF; PRAGMA journal_mode = WAL;
CREATE TABLE moz_bookmarks (id INTEGER PRIMARY KEY, type, fk, parent, position, title, dateAdded, lastModified, guid);
INSERT INTO moz_bookmarks (id, type, parent, title, guid) VALUES (1, 2, 0, '', 'root________'), (2, 2, 1, 'toolbar', 'toolbar_____'), (3, 2, 1, 'tags', 'tags________');
`

const placesSample = placesTables + `CREATE TABLE moz_places (id INTEGER PRIMARY KEY, url, title, description);
CREATE TABLE moz_anno_attributes (id, name); CREATE TABLE moz_items_annos (item_id, anno_attribute_id, content);
INSERT INTO moz_places VALUES (1, 'https://a.test/', 'Page A', 'its own'), (2, 'https://b.test/', 'Page B', 'of b'), (3, 'https://history.test/', 'H', NULL);
INSERT INTO moz_bookmarks (id, type, fk, parent, position, title, dateAdded) VALUES (4, 2, NULL, 2, 0, 'Other Bookmarks', 0), (5, 2, NULL, 3, 0, 'x', 0),
	(6, 1, 1, 4, 0, 'Ä', 1600000000000000), (7, 1, 1, 5, 0, NULL, 0), (8, 3, NULL, 2, 1, NULL, 0), (9, 1, 2, 2, 2, NULL, NULL), (10, 1, 99, 2, 3, 'lost', 0);
INSERT INTO moz_anno_attributes VALUES (1, 'bookmarkProperties/description'); INSERT INTO moz_items_annos VALUES (6, 1, 'mine');`

func sqliteFile(t testing.TB, statements string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "places.sqlite")
	db, err := sql.Open("sqlite3", path)
	must(t, err)
	_, err = db.Exec(statements)
	must(t, errors.Join(err, db.Close()))
	content, err := os.ReadFile(path)
	must(t, err)
	return string(content)
}

type plistDict = map[string]any

func plistFolder(title string, children ...any) plistDict {
	return plistDict{"Title": title, "Children": children}
}

func plistFile(t testing.TB, top any, format int) string {
	t.Helper()
	content, err := plist.Marshal(top, format)
	must(t, err)
	return string(content)
}

var safariSample = plistFolder("",
	plistDict{"Title": "History"},
	plistFolder("BookmarksBar", plistFolder("BookmarksMenu", plistDict{"URLString": "https://a.test/", "URIDictionary": plistDict{"title": "Ä"}})),
	plistFolder("com.apple.ReadingList", plistDict{
		"URLString": "https://b.test/", "ReadingList": plistDict{"PreviewText": "p", "DateAdded": time.Unix(1600000000, 0)},
	}),
)

// plistOfSharedFolders nests folders that each hold the next one twice. The last holds the first, if it is a circle.
func plistOfSharedFolders(levels int, isCircle bool) string {
	file, offsets := []byte("bplist00\x58Children"), []byte{8}
	for level := range levels {
		children, next := byte(2+2*level), byte(3+2*level)
		if level == levels-1 {
			if next = 0; isCircle {
				next = 1
			}
		}
		offsets = append(offsets, byte(len(file)), byte(len(file)+3))
		file = append(file, 0xd1, 0, children, 0xa2, next, next)
	}
	var trailer [32]byte
	trailer[6], trailer[7], trailer[15], trailer[23], trailer[31] = 1, 1, byte(len(offsets)), 1, byte(len(file))
	return string(file) + string(offsets) + string(trailer[:])
}

func TestBrowsersBinaryFilesPackedOrNot(t *testing.T) {
	const safariLinks = "https://a.test/|Ä|||BookmarksMenu|\nhttps://b.test/||p|||2020-09-13 unread"
	for content, want := range map[string]string{
		plistFile(t, safariSample, plist.BinaryFormat): safariLinks,
		plistFile(t, safariSample, plist.XMLFormat):    safariLinks,
		sqliteFile(t, placesSample): "https://a.test/|Ä|mine||x,Other Bookmarks|2020-09-13\nhttps://b.test/|Page B|of b|||\n" +
			"lost: the entry has no address",
	} {
		var gzipped, zipped bytes.Buffer
		packer, archive := gzip.NewWriter(&gzipped), zip.NewWriter(&zipped)
		member, err := archive.Create("profile/file")
		must(t, err)
		fmt.Fprint(packer, content)
		fmt.Fprint(member, content)
		must(t, errors.Join(packer.Close(), archive.Close()))
		for _, form := range []string{content, gzipped.String(), zipped.String()} {
			folder := filepath.Join(t.TempDir(), "a?b #%")
			must(t, os.Mkdir(folder, 0o700))
			file, err := ReadWith(strings.NewReader(form), ReadOptions{TempDir: folder})
			must(t, err)
			if file.TagByFolders(); entryLines(file) != want {
				t.Errorf("%s: got\n%s\nwant\n%s", file.format, entryLines(file), want)
			}
			if left, err := os.ReadDir(folder); err != nil || len(left) > 0 {
				t.Errorf("%s left %v behind: %v", file.format, left, err)
			}
		}
	}
}

func TestBadBinaryFilesAreRefusedWithTheCause(t *testing.T) {
	deep := plistDict{"URLString": "https://a.test/"}
	for range 220 {
		deep = plistFolder("a", deep)
	}
	const onePage = placesTables + "CREATE TABLE moz_places (id, url); INSERT INTO moz_places VALUES (1, 'https://a.test/' || hex(zeroblob(20000)));"
	const counting = "WITH RECURSIVE n(i) AS (SELECT 4 UNION ALL SELECT i + 1 FROM n WHERE i < 300) INSERT INTO moz_bookmarks (id, type, fk, parent, title) "
	for name, c := range map[string]struct{ content, cause string }{
		"circular plist":  {plistOfSharedFolders(3, true), "damaged"},
		"doubling plist":  {plistOfSharedFolders(38, false), "over and over"},
		"deep plist":      {plistFile(t, deep, plist.BinaryFormat), "200 deep"},
		"cut plist":       {plistFile(t, safariSample, plist.BinaryFormat)[:150], "damaged"},
		"other database":  {sqliteFile(t, "CREATE TABLE moz_cookies (id)"), "not Firefox's"},
		"cut database":    {sqliteFile(t, placesSample)[:1500], "damaged"},
		"computed column": {sqliteFile(t, placesTables+"CREATE TABLE moz_places (id, url AS (hex(id)))"), "not Firefox's"},
		"endless view": {sqliteFile(t, placesTables+
			"CREATE VIEW moz_places AS WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n) SELECT id, 'u' AS url FROM n"), "not Firefox's"},
		"deep database":      {sqliteFile(t, onePage+counting+"SELECT i, iif(i = 300, 1, 2), 1, iif(i = 4, 2, i - 1), 'a' FROM n"), "200 deep"},
		"repeating database": {sqliteFile(t, onePage+counting+"SELECT i, 1, 1, 2, 'a' FROM n"), "over and over"},
	} {
		_, err := Read(strings.NewReader(c.content), "")
		if _, refused := errors.AsType[*store.Error](err); !refused || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s: got %v, want %q", name, err, c.cause)
		}
	}
}

func FuzzBinaryPlist(f *testing.F) {
	f.Add([]byte(plistOfSharedFolders(3, true)))
	fuzzBinaryFile(f, plistFile(f, safariSample, plist.BinaryFormat))
}

func FuzzPlaces(f *testing.F) { fuzzBinaryFile(f, sqliteFile(f, placesSample)) }

func fuzzBinaryFile(f *testing.F, seed string) {
	f.Add([]byte(seed))
	f.Fuzz(func(t *testing.T, content []byte) {
		_, err := Read(bytes.NewReader(content), "")
		if _, refused := errors.AsType[*store.Error](err); err != nil && !refused {
			t.Fatalf("neither read nor refused: %v", err)
		}
	})
}

func TestEarliestBelievableDateOfOneFileWins(t *testing.T) {
	link := func(name, date string) string {
		return `<DT><A HREF="https://a.test/` + name + `" ADD_DATE="` + date + "\">T</A>\n"
	}
	for _, between := range []int{0, 1000} { // the store works in chunks
		library := newLibrary(t)
		mustImport(t, library, link("stored", "1700000000"))
		text := link("again", "1700000000") + link("future", "4000000000") + link("unset", "86400") + link("undated", "") + link("first", "1400000000")
		text += strings.Repeat(link("filler", ""), between) + link("first", "86400") + link("first", "") + link("first", "1700000000")
		for _, name := range []string{"again", "future", "unset", "undated", "stored"} {
			text += link(name, "1400000000")
		}
		report := mustImport(t, library, text)
		exported := export(t, library, "netscape")
		for name, date := range map[string]int{"again": 14e8, "future": 14e8, "unset": 14e8, "undated": 14e8, "first": 14e8, "stored": 17e8} {
			if want := fmt.Sprintf(`/%s" ADD_DATE="%d"`, name, date); !strings.Contains(exported, want) {
				t.Errorf("with %d entries between, no %s in\n%s", between, want, exported)
			}
		}
		requireNoChange(t, mustImport(t, library, text))
		_, err := library.Undo(t.Context(), report.Step)
		must(t, err)
		if left := strings.Count(export(t, library, "netscape"), "<DT>"); left != 1 {
			t.Errorf("with %d entries between, undoing left %d bookmarks", between, left)
		}
	}
}
