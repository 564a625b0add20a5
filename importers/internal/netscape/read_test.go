package netscape

import (
	"errors"
	"io"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/store"
)

func mustRead(t *testing.T, text io.Reader) *bookfile.File {
	t.Helper()
	file, err := Read(text)
	if err != nil {
		t.Fatal(err)
	}
	if err := file.TagByFolders(); err != nil {
		t.Fatal(err)
	}
	return file
}

// Each entry is read last in a folder and before another link, with every kind of line end.
func TestOneEntry(t *testing.T) {
	moment := time.Unix(1500000000, 0).UTC()
	type link = store.Bookmark
	for entry, want := range map[string]link{
		`<A HREF="u?a=1&region=eu&copy=2&amp;b=&amp;amp;&notes;">&lt;T&gt; &#233; R&D</A>`: {
			URL: "u?a=1&region=eu&copy=2&b=&amp;&notes;", Title: "<T> é R&D",
		},
		`<a tags=' a b , c,,' href=u private=1 TOREAD="" folded>T</a>`:       {URL: "u", Title: "T", Tags: []string{"a b", "c"}, Private: true},
		`<A HREF="u" TAGS="5" disk,say "hi"" TOREAD="1">T</A>`:               {URL: "u", Title: "T", Tags: []string{`5" disk`, `say "hi"`}, Unread: true},
		`<A HREF="javascript:f("a","b");if(x>1)g()" PRIVATE="1">T</A>`:       {URL: `javascript:f("a","b");if(x>1)g()`, Title: "T", Private: true},
		"<A\nHREF=\"u\n/v\" TAGS=\"a\n  b\">long\n  title</A>":               {URL: "u/v", Title: "long title", Tags: []string{"a b"}},
		`<A HREF="u">The <a href="x">a</a> and <dd> tags, 1 < 2</A>`:         {URL: "u", Title: `The <a href="x">a</a> and <dd> tags, 1 < 2`},
		"<A HREF=\"u\">open\n<DD>see <a href=\"x\">x</a>":                    {URL: "u", Title: "open", Description: `see <a href="x">x</a>`},
		"<A HREF=\"u\"></A>\n<DD><script><textarea><!-- \" a<b":              {URL: "u", Description: `<script><textarea><!-- " a<b`},
		"<A HREF=\"u\"></A>\n<DD>on </dl> and <dl> tags":                     {URL: "u", Description: "on </dl> and <dl> tags"},
		"<A HREF=\"u\"></A>\n<DD><dl><dt><a href=\"x\">x</a></dl>":           {URL: "u", Description: `<dl><dt><a href="x">x</a></dl>`},
		"<A HREF=\"u\"></A>\n<DD>list:\n\n  * one\n\t* two\n<HR>":            {URL: "u", Description: "list:\n\n  * one\n\t* two"},
		"<A HREF=\"u\"></A></DT>\n<DD>one</DD>\n <DD>two</DD>":               {URL: "u", Description: "one\ntwo"},
		`<A HREF="u" description="a &quot;b&quot;"></A>`:                     {URL: "u", Description: `a "b"`},
		`<A HREF="u" TAGS="no_tag"></A>`:                                     {URL: "u"},
		`<A HREF="u" TOREAD="1" TAGS="toread"></A>`:                          {URL: "u", Unread: true, Tags: []string{"toread"}},
		`<A HREF="u" ADD_DATE="1500000000000" LAST_MODIFIED="1500000000">`:   {URL: "u", Added: moment, Modified: moment},
		`<A HREF="u" ADD_DATE="soon" LAST_MODIFIED="13144473600000000"></A>`: {URL: "u", Modified: moment},
		`<A HREF="u" TAGS="a,linkding:bookmarks.archived"></A><DD>d[linkding-notes]n[/linkding-notes]`: {
			URL: "u", Tags: []string{"a"}, Archived: true, Description: "d", Notes: "n",
		},
	} {
		want.Tags = append(want.Tags, "F")
		all := []link{want, want, {URL: "next"}}
		text := "<DL><p>\n<DT><H3>F</H3>\n<DL><p>\n<DT>" + entry + "\n<DT>" + entry + "\n</DL><p>\n<DT><A HREF=\"next\"></A>\n</DL>"
		for _, lineEnd := range []string{"\n", "\r\n", "\r", "\n\r"} {
			file := mustRead(t, iotest.OneByteReader(strings.NewReader(strings.ReplaceAll(text, "\n", lineEnd))))
			if !reflect.DeepEqual(file.Bookmarks, all) || len(file.Warnings) > 0 {
				t.Errorf("%s with %q\n got %+v %v\nwant %+v", entry, lineEnd, file.Bookmarks, file.Warnings, all)
				break
			}
		}
	}
}

func TestFolders(t *testing.T) {
	folder := func(attributes, name string, content ...string) string {
		return "<DT><H3 " + attributes + ">" + name + "</H3>\n<DL><p>\n" + strings.Join(content, "") + "</DL><p>\n"
	}
	list := func(content ...string) string {
		return "<H1>Mine</H1>\n<DL><p>\n" + strings.Join(content, "") + "</DL><p>\n"
	}
	const link = "<DT><A HREF=\"u\">T</A>\n"
	// Each link is its tags, with a star if it is unread.
	for name, c := range map[string]struct{ text, want string }{
		"nested":                {list(folder("", "a", link, folder("", "b,  c", link), link), link), "a|a+b c|a|"},
		"nameless":              {list(folder("", "a", folder("", " ", link), link)), "a|a"},
		"without a list":        {list("<DT><H3>a</H3>\n", link, folder("", "b", link)), "|b"},
		"described":             {list("<DT><H3>a</H3>\n<DD>About a\n<DL><p>\n" + link + "</DL><p>\n"), "a"},
		"without a DT":          {list(link, "<DD>note\n<H3>a</H3>\n<DL><p>\n"+link+"</DL><p>\n", link), "|a|"},
		"on one line":           {`<dl><dt><h3>a</h3><dl><dt><a href=u>T</a><dd>n</dl><dt><a href=u>T</a></dl>`, "a|"},
		"marked roots":          {list(folder(`PERSONAL_TOOLBAR_FOLDER="true"`, "Leiste", folder("", "a", link)), folder(`UNFILED_BOOKMARKS_FOLDER="true"`, "Weitere", link)), "a|"},
		"unmarked root":         {list(folder("", "Other bookmarks", link), folder("", "a", folder("", "Other bookmarks", link))), "|a+Other bookmarks"},
		"Safari":                {folder("FOLDED", "Favoriten", link) + folder("FOLDED", "Lesezeichenmenü", link) + folder(`FOLDED id="com.apple.ReadingList"`, "Leseliste", link) + folder("FOLDED", "a", link), "||*|a"},
		"Safari, no menu":       {folder("FOLDED", "Favorites", link) + folder("FOLDED", "a", link), "|a"},
		"translated roots":      {list(folder("", "书签栏", link, folder("", "Weitere Lesezeichen", link)), folder("", "Autres favoris", link)), "|Weitere Lesezeichen|"},
		"new Safari":            {folder("", "Favoris", link, folder("", "Bookmarks Bar", link)) + folder("", "Tab Group Favorites", link) + folder("", "a", link), "|Bookmarks Bar||a"},
		"unmarked reading list": {folder("", "Leseliste", link) + folder("", "a", folder("", "Leseliste", link)), "*|a+Leseliste"},
		"not Safari":            {list(folder("", "Favorites", link), folder("", "Reading list", link)), "Favorites|Reading list"},
		"Opera":                 {list(folder("", "Papierkorb", link, folder("", "a", link)), folder("", "Speed Dials", link, folder("", "Trash", link))), "|Trash"},
		"Firefox has no trash":  {"<H1>Bookmarks Menu</H1>" + list(folder("", "Trash", link)), "Trash"},
		"nor has a tagged file": {list(folder("", "Trash", `<DT><A HREF="u" TAGS="">T</A>`)), "Trash"},
		"bare lists":            {list(folder("", "a", "<DL>", link, "</DL>", link), link), "a|a|"},
		"IE":                    {list(folder("FOLDED", "a", link)), "a"},
		"Google":                {list(folder(`ADD_DATE="1500000000000000"`, "Sans libellé", link), folder(`ADD_DATE="1500000000000000"`, "a", link)), "|a"},
		"Raindrop":              {"<TITLE>Raindrop.io Bookmarks</TITLE>" + list(folder("", "Unsorted", link), folder("", "a", link)), "|a"},
		"not Raindrop":          {list(folder("", "Unsorted", link)), "Unsorted"},
		"Pinboard":              {"<TITLE>Pinboard Bookmarks</TITLE>" + list(`<DT><A HREF="u" TOREAD="1" TAGS="a,toread">T</A>`), "a*"},
	} {
		var got []string
		for _, b := range mustRead(t, strings.NewReader(c.text)).Bookmarks {
			got = append(got, strings.Join(b.Tags, "+")+strings.Repeat("*", bit(b.Unread)))
		}
		if strings.Join(got, "|") != c.want {
			t.Errorf("%s: got %q, want %q", name, strings.Join(got, "|"), c.want)
		}
	}
}

func TestWhatIsLeftOutIsReported(t *testing.T) {
	file := mustRead(t, strings.NewReader(`<DL><DT><H3>Trash</H3><DL><DT><A HREF="gone">G</A></DL>
<DT><H3>a</H3><DD>About a<DL><DT><A HREF="u" ADD_DATE="5" shortcuturl="k" ICON="" LAST_VISIT="0">T</A></DL></DL>`))
	if want := []store.Skipped{{What: "gone", Reason: bookfile.InTrash}}; !reflect.DeepEqual(file.Skipped, want) {
		t.Errorf("skipped %v", file.Skipped)
	}
	var got []string
	for _, column := range file.Columns() {
		got = append(got, column.Name+"="+column.Example)
	}
	if strings.Join(got, "|") != "folder description=About a|SHORTCUTURL=k" {
		t.Errorf("left out %q", got)
	}
}

func TestEpiphanyLeavesItsOuterListOpen(t *testing.T) {
	const cut = "<H1>Epiphany Bookmarks</H1>\n<DL><p>\n<DT><H3>Epiphany</H3>\n<DL><p>\n<DT><A HREF=\"u\" TAGS=\"x\">T</A>\n"
	if file := mustRead(t, strings.NewReader(cut+"</DL>")); len(file.Warnings) > 0 || strings.Join(file.Bookmarks[0].Tags, "+") != "x" {
		t.Errorf("read %+v with warnings %q", file.Bookmarks, file.Warnings)
	}
	if file := mustRead(t, strings.NewReader(cut)); len(file.Warnings) != 1 {
		t.Errorf("a file that is cut off has the warnings %q", file.Warnings)
	}
}

func TestBrokenEntriesCostOnlyThemselves(t *testing.T) {
	file := mustRead(t, strings.NewReader(`<DL>
<DT><A HREF="open>Quote</A>
<DT><A NAME="x">No address</A>
<DT><A HREF="good" ICON="`+strings.Repeat("A", 3*firstBuffer)+`">Good</A>
<DT><A HREF="cut" ADD_DA`))
	if len(file.Bookmarks) != 1 || file.Bookmarks[0].Title != "Good" || len(file.Skipped) != 3 {
		t.Errorf("read %+v and skipped %+v", file.Bookmarks, file.Skipped)
	}
	if len(file.Warnings) != 1 || !strings.Contains(file.Warnings[0], "cut off") {
		t.Errorf("warnings: %q", file.Warnings)
	}
}

func TestNestingHasALimit(t *testing.T) {
	const level = "<DT><H3>a</H3><DL>"
	mustRead(t, strings.NewReader(strings.Repeat(level, bookfile.MaxDepth)))
	if _, err := Read(strings.NewReader(strings.Repeat(level, bookfile.MaxDepth+1))); !errors.Is(err, bookfile.ErrTooDeep) {
		t.Errorf("got %v", err)
	}
}

// Each of these would take minutes if its every repeat searched the rest of the entry.
func TestLongRunsOfOpenMarkup(t *testing.T) {
	for _, run := range []string{"</a ", `<h3 a="`, "<dd>x", "<DD></dl "} {
		text := `<DT><A HREF="a">A</A>x` + strings.Repeat(run, 100_000) + "\n<DT><A HREF=\"b\">B</A>"
		if got := mustRead(t, strings.NewReader(text)).Bookmarks; len(got) != 2 || got[1].Title != "B" {
			t.Errorf("%q: read %.40v", run, got)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("<TITLE>t</TITLE><DL><p>\n<DT><H3 FOLDED>a</H3>\n<DL><DT><A HREF=\"u&amp;\" TAGS='a,b'>T</A>\n<DD>n<dl></dl>\n<HR></DL><p>")
	f.Fuzz(func(t *testing.T, text string) {
		Detect(text)
		file, err := Read(strings.NewReader(text))
		if err != nil && !errors.Is(err, bookfile.ErrTooDeep) {
			t.Fatal(err)
		}
		if err == nil && len(file.Bookmarks)+len(file.Skipped) > strings.Count(strings.ToLower(text), "<dt") {
			t.Fatalf("more entries than DTs: %+v", file)
		}
	})
}
