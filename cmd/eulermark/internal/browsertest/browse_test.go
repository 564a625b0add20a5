package browsertest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func (c canvas) waitTags(want string) {
	c.t.Helper()
	c.waitFor(fmt.Sprintf(`[...document.querySelectorAll("#browse-tags li button")].map(b => b.value + " " + b.lastChild.textContent).join(", ") === %q`, want))
}

func TestNavigatingAndBrowsingWideAndOnAPhone(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	c.waitText("#places [aria-current]", "Library")
	untagged := callAPI[struct{ Count int }](c, "GET", "/api/bookmarks/?q=!untagged", "undefined").Count
	c.server.importLinks(recipes.links(1, 2, ""))
	c.waitText("#inbox-count", fmt.Sprint(untagged+2))

	c.click("#browse-button")
	c.waitTags("sql 3, go 2, food 1, reference 1, web 1")
	c.click(`#browse-tags [value="sql"]`)
	c.waitQuery("#sql")
	c.waitTags("sql 3, go 1, reference 1")
	c.click(`#browse-tags [name="narrow"]`)
	c.waitTags("sql 3, go 2, food 1, reference 1, web 1")
	c.click(`#browse-tags [name="narrow"]`)
	c.fill(`#browse-tags [name="filter"]`, "REF")
	c.waitTags("reference 1")
	c.keys(kb.Enter)
	c.waitRows("Indexes")
	c.waitCount(`#browse-tags [aria-pressed="true"]`, 2)

	c.click("#save-search")
	c.fill(`#search-dialog [name="name"]`, "<b>Manuals"+kb.Enter)
	c.waitText("#browse-searches [aria-current]", "<b>Manuals")
	c.click("#browse-searches [aria-haspopup]")
	c.choose("Rename or edit…")
	c.fill(`#search-dialog [name="name"]`, "Manuals of SQL"+kb.Enter)
	c.waitText("#browse-searches li", "Manuals of SQL")
	c.screenshot("browse-wide")
	c.click("#browse-searches [aria-haspopup]")
	c.choose("Delete")
	c.waitCount("#browse-searches li", 0)
	c.click(".toast .action")
	c.waitCount("#browse-searches li", 1)
	c.click("#browse-searches [aria-haspopup]")
	c.choose("Make it a rule…")
	c.waitFor(`[...document.querySelectorAll("dialog[open] input")].some(input => input.value === "#sql #reference")`)
	c.keys(kb.Escape)
	c.click(`#places [href="/"]`)
	c.waitForPath("/")

	var many []string
	for n := range 300 {
		many = append(many, knots.links(n, n, fmt.Sprintf("z%03d", n)))
	}
	c.server.importLinks(strings.Join(many, ""))
	c.becomePhone()
	c.settle()
	c.waitFor(`document.querySelector(".topbar").offsetHeight < 90 && document.documentElement.scrollWidth <= 390`)
	c.fingerOn("#browse-button")
	c.waitText("#browse-tags h2", "305")
	c.waitCount("#browse-tags li", 120)
	c.waitFor(`(list => (list.scrollTop = list.scrollHeight, list.children.length === 305))(document.querySelector("#browse-tags ul"))`)
	c.fingerOn("#browse-searches .browse-entry")
	c.waitRows("Indexes")
	c.waitTags("reference 1, sql 1")
	c.screenshot("browse-phone")

	c.fingerOn("#main-menu")
	c.fingerOn(`#more-places [value="dark"]`)
	c.waitFor(`document.documentElement.dataset.theme === "dark"`)
	c.keys(kb.Escape)
	c.waitCount("#more-places", 0)
	c.fingerOn(`#places [href="/tags"]`)
	c.waitText("#places [aria-current]", "Tags")
	c.waitFor(`document.querySelector(".topbar").offsetHeight < 50`)
}
