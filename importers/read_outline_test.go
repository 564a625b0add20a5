package importers

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
)

func outlineCases() []textCase {
	return []textCase{
		{"a Markdown list", `# Knots [![CI](https://no.test/b.svg)](https://no.test/ci)
Inspired by [another](https://no.test/).
## Contents
- [Loops](#loops)
## Loops
- **[Bow*line*](https://a.test/x_(y) "Tip")** – Holds, see [this](https://no.test/),
  and more. #rope
- [x] [Eight][8] <!-- TAGS: climbing,stopper knots -->
### Slipped, quick
1. Sailing
   - Hitch: https://c.test/__a__.
     - Easy
   - example.org
~~~
- [Code](https://no.test/)
~~~

[8]: https://b.test/?a&amp;b`, `Markdown
https://a.test/x_(y) title=Bowline desc=Holds, see this, and more. tags=rope+Loops
https://b.test/?a&b title=Eight tags=climbing+stopper knots+Loops
https://c.test/__a__ title=Hitch desc=Easy tags=Loops+Slipped quick+Sailing
https://example.org tags=Loops+Slipped quick+Sailing`},
		{"a Markdown table", "| Name | Link | Summary | Tags |\n|---|---|---|---|\n| A | https://a.test/ | One, two | x, y |\n| [B](https://b.test/) | | | |",
			"Markdown\nhttps://a.test/ title=A desc=One, two tags=x+y\nhttps://b.test/ title=B"},
		{"a Markdown note", "---\ntitle: Note\n---\nFirst, read [A](https://a.test/) and [B](zotero://select/b).",
			"Markdown\nhttps://a.test/ title=A\nzotero://select/b title=B"},
		{"Markdown chapters", "# One\n[A](https://a.test/) | [B](https://b.test/)\n# Two\n## Index\n### [C](https://c.test/)\nAbout C",
			"Markdown\nhttps://a.test/ title=A tags=One\nhttps://b.test/ title=B tags=One\nhttps://c.test/ title=C desc=About C tags=Two"},
		{"Org", `#+FILETAGS: :all:
* Knots :rope:
** TODO [#A] [[https://a.test/][A [1]]]   :x:y:
:PROPERTIES:
:CREATED: [2024-01-31 Mi 09:30]
:END:
Like [[https://no.test/][this]].
** B
:PROPERTIES:
:URL: https://b.test/
:END:
* Other
- [[https://c.test/][C]] :: Short
- [[*Knots]] and [[notes.org]]
#+begin_src sh
curl https://no.test/
#+end_src`, `Org
https://a.test/ title=A [1] desc=Like this. tags=all+rope+x+y+Knots 2024-01-31T09:30 unread
https://b.test/ title=B tags=all+rope+Knots
https://c.test/ title=C desc=Short tags=all+Other`},
		{"OPML", `<opml><head><title>Mine</title></head><body><outline text="News">
<outline text="A &amp; B" xmlUrl="https://no.test/feed" htmlUrl="https://a.test/" description="D" category="/x/y,z"/>
<outline title="Feed" xmlUrl="https://b.test/feed" htmlUrl=""></outline></outline>
<outline text="C" type="link" url="https://c.test/" created="Mon, 31 Oct 2005 18:21:33 GMT"/>
<outline text="&lt;a href=&quot;https://d.test/&quot;&gt;D&lt;/a&gt;" _note="N"/></body></opml>`, `OPML
https://a.test/ title=A & B desc=D tags=x+y+z+News
https://b.test/feed title=Feed tags=News
https://c.test/ title=C 2005-10-31T18:21
https://d.test/ title=D notes=N`},
		{"buku's XBEL", `<xbel><bookmark href="https://a.test/" TAGS="x,y z"><title>A</title></bookmark></xbel>`, "XBEL\nhttps://a.test/ title=A tags=x+y z"},
		{"domains and apps", "www.example.org/a\nexample.net - Net\nobsidian://open?vault=v\nREADME.md",
			"URL list\nhttps://www.example.org/a\nhttps://example.net title=Net\nobsidian://open?vault=v\nskipped README.md"},
	}
}

func TestOutlinesReportWhatTheyLeaveOut(t *testing.T) {
	for text, want := range map[string]string{
		`<opml><body><outline text="A" htmlUrl="https://a.test/" xmlUrl="https://a.test/feed" language="en" rating=""/>` +
			`<outline text="Buy milk"/></body></opml>`: "language, outlines without an address, xmlurl",
		`<xbel><folder><title>F</title><desc>About F</desc><bookmark href="https://a.test/" visited="2020-01-01"><title>A</title>` +
			`<info><metadata owner="other"><visit_count>3</visit_count></metadata></info></bookmark></folder></xbel>`: "desc of a folder, visit_count, visited",
	} {
		if got := leftOutKeys(readWithFolders(t, text)); !strings.EqualFold(got, strings.ReplaceAll(want, ",", "")) {
			t.Errorf("%q are left out, want %q", got, want)
		}
	}
}

func TestOurMarkdownReadsBack(t *testing.T) {
	library := newLibrary(t)
	mustImport(t, library, `<!DOCTYPE NETSCAPE-Bookmark-file-1><DL>
<DT><A HREF="https://a.test/(x)?a&amp;amp;b" ADD_DATE="1700006400" TAGS="c_d,e · f" PRIVATE="1" TOREAD="1">[A] *b* &amp;lt;</A>
<DD>- see https://no.test/ #no
1. two[linkding-notes]mine
alone[/linkding-notes]</DL>`)
	const want = "Markdown\nhttps://a.test/(x)?a&amp;b title=[A] *b* &lt; desc=- see https://no.test/ #no\n1. two notes=mine\nalone tags=c_d+e · f 2023-11-15T00:00 private unread"
	if got := outline(t, export(t, library, "markdown")); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestLongMarkdownKeepsItsStructure(t *testing.T) {
	const n = 2000
	text := "## H\n- Outer\n    - Inner\n" + strings.Repeat("        - [A][a] - D\n", n) +
		"\n```\n" + strings.Repeat("- [No](https://no.test/)\n", n) + "```\n\n| Link | Summary |\n|-|-|\n" +
		strings.Repeat("| [B](https://b.test/) | E |\n", n) + "\n[a]: https://a.test/\n" + strings.Repeat("[a](", n)
	got := outline(t, "- [First](https://c.test/)\n"+text)
	counts := fmt.Sprint(strings.Count(got, "https://a.test/ title=A desc=D tags=H+Outer+Inner\n"),
		strings.Count(got, "https://b.test/ title=B desc=E tags=H\n"), strings.Count(got, "no.test"), strings.Count(got, "skipped"))
	if counts != "2000 2000 0 1" {
		t.Errorf("items, rows, code and skipped lines: %s", counts)
	}
}

func TestOutlineNestingLimit(t *testing.T) {
	stairs := func(n int, step func(int) string) string {
		var text strings.Builder
		for i := range n {
			text.WriteString(step(i))
		}
		return text.String()
	}
	for name, nest := range map[string]func(int) string{
		"OPML": func(n int) string {
			return "<opml>" + strings.Repeat(`<outline text="f">`, n) + `<outline url="https://a.test/"/>`
		},
		"Org": func(n int) string {
			return "[[https://a.test/]]\n" + stairs(n, func(i int) string { return strings.Repeat("*", i+1) + " f\n" })
		},
		"Markdown": func(n int) string {
			return stairs(n, func(i int) string { return strings.Repeat("  ", i) + "- f\n" }) + strings.Repeat("  ", n) + "- [A](https://a.test/)"
		},
	} {
		for depth, want := range map[int]error{bookfile.MaxDepth: nil, bookfile.MaxDepth + 1: bookfile.ErrTooDeep} {
			if _, err := Read(strings.NewReader(nest(depth)), ""); !errors.Is(err, want) {
				t.Errorf("%s, %d deep: got %v", name, depth, err)
			}
		}
	}
}

func FuzzMarkdown(f *testing.F) { fuzzText(f, "Markdown") }
func FuzzOrg(f *testing.F)      { fuzzText(f, "Org") }
func FuzzOPML(f *testing.F)     { fuzzText(f, "OPML") }
