package browsertest

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// openSuggestions shows a library in which four bread recipes lack the tag baking. One of them
// would land in an overlap, and one has a tag whose curve does not meet baking's.
func openSuggestions(t *testing.T) canvas {
	t.Helper()
	var links strings.Builder
	add := func(site, title, tags string) {
		fmt.Fprintf(&links, "<DT><A HREF=\"https://%s.example/%d\" TAGS=%q>%s</A>\n", site, links.Len(), tags, title)
	}
	for word := range strings.FieldsSeq("amber birch cedar dune elm fern glen heath iris jade kelp larch moss north oak pine quartz reed sage thyme") {
		add("loaves", "Sourdough bread recipe "+word, "baking")
		add("stars", "Telescope guide to galaxies "+word, "astronomy")
		add("trails", "Mountain walking route "+word, "hiking")
	}
	add("loaves", "Sourdough bread recipe one", "")
	add("loaves", "Sourdough bread recipe two", "")
	add("loaves", "Sourdough bread recipe shared", "family")
	add("loaves", "Sourdough bread recipe apart", "later")
	add("crabs", "The Rust book", "")
	add("crabs", "Why <b>rust</b>?", "")
	add("banks", "Trust funds", "")
	s := startServer(t)
	s.importLinks(strings.ReplaceAll(strings.ReplaceAll(links.String(), "<b>", "&lt;b>"), "</b>", "&lt;/b>"))
	s.addDiagram("Test", circle("baking", 0, 0, 150), circle("family", 200, 0, 120), circle("later", 500, 0, 80))
	c := canvas{openAsOwner(t, s), s}
	c.waitBadge("4 more?")
	return c
}

const bakingBadge = `.badge[aria-label$="baking"]`

func (c canvas) waitBadge(text string) {
	c.t.Helper()
	c.settle()
	c.waitFor(`document.querySelector("#badges").dataset.counts === "current"`)
	c.waitText(bakingBadge, text)
}

// auditIfPossible checks the page with axe-core, if that is installed.
func (c canvas) auditIfPossible(name, selector string) {
	c.t.Helper()
	if source, err := os.ReadFile(axePath); err == nil {
		auditor{c, string(source)}.audit(name, selector)
	}
}

func TestAcceptingAndRejectingGhosts(t *testing.T) {
	t.Parallel()
	const recipe = "Sourdough bread recipe "
	c := openSuggestions(t)
	c.auditIfPossible("a badge", bakingBadge)
	c.click(bakingBadge)
	c.waitCount(".row .reason", 4)
	c.waitCount(".ghost", 3)
	c.waitText("#ghost-bar", "1 would go to the tray")
	c.waitText(rowSelector(recipe+"apart"), "to the tray")
	c.auditIfPossible("ghosts", "#ghost-bar")

	c.click(rowSelector(recipe+"two") + " .reject")
	c.waitCount(".ghost", 2)
	c.waitText(".toast", "will not be suggested")
	c.reload()
	c.waitBadge("3 more?")
	c.click(bakingBadge)
	c.waitCount(".row .reason", 3)

	id := evaluate[string](c.browser, fmt.Sprintf("document.querySelector(%q).dataset.id", rowSelector(recipe+"shared")))
	c.clickAt(c.centreOf(fmt.Sprintf(".ghost[data-id=%q]", id)))
	c.waitText("#ghost-bar", recipe+"shared")
	c.click("#ghost-bar .accept")
	c.waitText("#ghost-bar", "Accept all")
	c.wantTags(map[string]string{recipe + "shared": "baking,family", recipe + "one": ""})

	c.click("#ghost-bar .accept")
	c.waitText("#ghost-bar", "Nothing left")
	c.wantTags(map[string]string{recipe + "one": "baking", recipe + "apart": "baking,later", recipe + "two": ""})

	for _, left := range []int{2, 3, 4} {
		c.keys("z", chromedp.ModifierCtrl)
		c.waitCount(".row .reason", left)
		c.settle()
	}
	c.wantTags(map[string]string{recipe + "shared": "family", recipe + "one": "", recipe + "apart": "later"})

	share := callAPI[struct{ URL string }](c, "POST", "/api/diagrams/1/shares/", `{title: "Bread"}`)
	c.visit(share.URL)
	c.waitVisible(".label")
	c.waitCount(".badge, .ghost", 0)
}

func TestReviewingGhostsByKeyboard(t *testing.T) {
	t.Parallel()
	c := openSuggestions(t)
	focused := func() string {
		c.waitVisible(".row:focus-within")
		return evaluate[string](c.browser, `document.querySelector(".row:focus-within .title").textContent`)
	}
	c.do(chromedp.Focus(chromedp.CSS("#canvas")))
	c.tabTo(bakingBadge)
	c.keys(kb.Enter)
	c.waitCount(".row .reason", 4)
	rejected := focused()
	c.keys("d")
	c.waitCount(".row .reason", 3)
	accepted := focused()
	c.keys("a")
	c.waitCount(".row .reason", 2)
	library := c.exported()
	for title, want := range map[string]bool{rejected: false, accepted: true} {
		wantSame(t, title+" has the tag", strings.Contains(strings.Join(library[title].Tags, ","), "baking"), want)
	}
	c.keys(kb.Escape)
	c.waitCount(".ghost", 0)
	c.waitBadge("2 more?")
	c.keys("g")
	c.waitCount(".row .reason", 2)
}

func TestReviewingGhostsOnAPhone(t *testing.T) {
	t.Parallel()
	c := openSuggestions(t)
	c.becomePhone()
	c.waitBadge("4 more?")
	c.fingerOn(bakingBadge)
	c.waitCount(".ghost", 3)
	c.fingerOn(".row .accept")
	c.waitText("#ghost-bar", "3 suggested")
	c.fingerOn("#ghost-bar .accept")
	c.waitText(".label", "24")
}

func TestARunOfChangesAsksForTheCountsOnce(t *testing.T) {
	t.Parallel()
	c := openSuggestions(t)
	evaluate[bool](c.browser, `import("/static/js/api.js").then(async ({api}) => {
		performance.clearResourceTimings();
		const {ids} = await api("GET", "/api/bookmarks/ids/?q=!untagged+sourdough");
		await api("POST", "/api/bookmarks/bulk/", {bookmarks: ids, add_tags: ["baking"]});
		return true;
	})`)
	c.waitBadge("2 more?")
	// Ten writes wait in the page's queue together, so the page is never at rest between them.
	evaluate[bool](c.browser, `import(document.querySelector('link[href$="state/bookmarks.js"]').href).then(async ({editBookmarks}) => {
		performance.clearResourceTimings();
		await Promise.all(Array.from({length: 10}, (_, index) => editBookmarks([index + 1], {unread: true})));
		return true;
	})`)
	c.waitBadge("2 more?")
	wantSame(t, "requests for the counts",
		evaluate[int](c.browser, `performance.getEntriesByType("resource").filter(({name}) => name.endsWith("/candidates/")).length`), 1)
}

func TestNamingACurveOffersItsMentions(t *testing.T) {
	t.Parallel()
	c := openSuggestions(t)
	c.sketch(c.at(300, 230), c.at(480, 230))
	c.name("rust")
	c.waitText("#mention-offer", "2 bookmarks mention")
	c.auditIfPossible("the offer of mentions", "#mention-offer")
	c.click("#mention-offer .review")
	c.waitCount(".ghost", 2)
	c.waitText(rowSelector("Why <b>rust</b>?"), "mentioned in its title")
	c.wantTags(map[string]string{"The Rust book": ""})
	c.click("#ghost-bar .accept")
	c.waitCount(".ghost", 0)
	c.wantTags(map[string]string{"The Rust book": "rust", "Why <b>rust</b>?": "rust", "Trust funds": ""})
}

func TestFindingMoreLikeThese(t *testing.T) {
	t.Parallel()
	c := openSuggestions(t)
	c.fill("#search", "Rust book")
	c.waitRows("The Rust book")
	c.clickAt(c.row("The Rust book"))
	c.click(`#bookmark-bar [data-action="similar"]`)
	c.waitText(".zone-head", "More like “The Rust book”")
	c.waitText(`.row[data-place="0"]`, "Why <b>rust</b>?")
	c.auditIfPossible("more like these", ".row .reason")
	c.drag(c.row("Why <b>rust</b>?"), c.at(500, 0))
	c.wantTags(map[string]string{"Why <b>rust</b>?": "later"})
	c.waitText(".zone-head", "More like")

	c.clickAt(c.centreOf(`.label[aria-label^="baking"]`))
	c.keys("f")
	c.waitText(".zone-head", "More like baking")
	c.waitText(`.row[data-place="0"]`, "Sourdough")
}

func TestTheSaveWindowTicksOnlySureSuggestions(t *testing.T) {
	t.Parallel()
	c := openSuggestions(t)
	open := func(query string) string {
		c.visit(c.server.URL + "/save?" + query)
		c.waitFor(`!document.querySelector("[aria-busy=true]")`)
		return evaluate[string](c.browser, `document.querySelector("[name=tags]").value`)
	}
	wantSame(t, "the tags of a stranger", open("url=https://jackets.example/&title=Leather+jackets"), "")
	wantSame(t, "the tags of a sure link", open("url=https://stars.example/new&title=Telescope+guide+to+galaxies"), "astronomy, ")
	c.waitText("#save-suggested", "Ticked for you: astronomy")
	c.waitText("#save-suggested .check", "% likely · ")
	c.auditIfPossible("the save window", "#save-suggested")
	c.do(chromedp.Focus(chromedp.CSS("#save-suggested input")))
	c.keys(" " + kb.Enter)
	c.waitText("#save-done", "untagged.")
	wantSame(t, "the tags of a link that was left untagged", open("url=https://stars.example/new"), "")
	c.click("#save-suggested input")
	c.keys(kb.Enter)
	c.waitText("#save-done", "tagged astronomy.")
}
