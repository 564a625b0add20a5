package browsertest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

const readingTable = `Link,Title,Shelf,Why I kept it,<b>Stars,Saved date,Summary
https://example.net/soup,Leek soup,"kitchen, winter",For a cold evening,4,2024-03-05,A plain soup that takes half an hour and keeps for three days in a cold larder
https://example.net/bread?from=a-very-long-address-that-does-not-fit-on-one-line-of-a-phone,<i>Rye bread,kitchen,,5,2024-04-11,
https://example.net/knots,,boats,Learn the bowline,3,2023-11-30,Twelve knots
`

func (b *browser) chooseImport(content string) {
	b.t.Helper()
	path := filepath.Join(b.t.TempDir(), "export")
	must(b.t, os.WriteFile(path, []byte(content), 0o600))
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#import-file"), []string{path}))
}

func columnSelector(name string) string { return fmt.Sprintf("select[data-column=%q]", name) }

// assignColumn picks a field as a person would who had opened the list, and waits for the answer.
func (b *browser) assignColumn(name, field string) {
	b.t.Helper()
	b.waitVisible(columnSelector(name))
	evaluate[bool](b, fmt.Sprintf(`(select => (select.focus(), select.value = %q, select.dispatchEvent(new Event("change", {bubbles: true}))))(%s[0])`,
		field, shown(columnSelector(name))))
	b.waitCount("#import-progress", 0)
}

func TestImportNamesWhatIsLeftOutAndLetsItBeAssigned(t *testing.T) {
	t.Parallel()
	server := startServer(t)
	server.importLinks(`<DT><A HREF="https://example.net/soup" TAGS="mine">My soup</A>`)
	b := openAsOwner(t, server)
	b.visit(server.URL + "/import")
	b.chooseImport(readingTable)
	b.waitText("#import-preview-left-out", "“Shelf”, “Why I kept it”, “<b>Stars”.")
	b.waitText("#import-first-links li:first-child", "My soup")
	b.waitText("#import-first-links li:first-child", "already in your library")
	b.waitText("#import-first-links", "<i>Rye bread")
	b.screenshot("left-out")

	b.click("#import-assign")
	b.waitVisible(columnSelector("Shelf") + ":focus")
	b.assignColumn("Shelf", "tags")
	b.waitText("#import-first-links li:first-child", "kitchenminewinter")
	b.waitVisible(columnSelector("Shelf") + ":focus")

	b.assignColumn("Link", "ignore")
	b.waitText("#import-error", "addresses")
	b.click("#import-columns-reset")
	b.waitText("#import-preview-left-out", "“Shelf”")
	b.waitCount("#import-error", 0)

	b.assignColumn("Shelf", "tags")
	b.assignColumn("<b>Stars", "description")
	b.assignColumn("Why I kept it", "description")
	b.waitText("#import-preview-left-out", "data: “<b>Stars”, “Summary”.")
	b.screenshotLooks("assigned")
	b.click("#import-submit")
	b.waitText("#import-left-out", "“Summary”")
	const want = `"description":"Learn the bowline","notes":"","tags":["boats"]`
	wantSame(t, "the presence of "+want, strings.Contains(server.Run("export"), want), true)

	b.click("#import-again")
	b.chooseImport("Dish,Seen at\nSoup,a friend's\nStew,the radio\nTart,https://example.net/tart\n")
	b.waitText("#import-error", "addresses")
	b.screenshot("refused")
	b.assignColumn("Seen at", "url")
	b.assignColumn("Dish", "title")
	b.waitText("#import-first-links strong", "Tart")
	b.click("#import-submit")
	b.waitText("#import-added", "1")
}

func TestImportPreviewsBeforeItWritesAndCanBeUndone(t *testing.T) {
	t.Parallel()
	c := openCanvas(t)
	before := c.server.Run("export")
	c.visit("http://" + c.server.Address + "/import")

	c.chooseImport("Dear diary")
	c.waitText("#import-error", "known format")

	c.chooseImport(`<!DOCTYPE NETSCAPE-Bookmark-file-1><DL><DT><H3>Recipes</H3><DL>
		<DT><A HREF="https://example.net/soup" TAGS="&lt;i&gt;hot">Soup</A>
		<DT><A HREF="https://example.net/soup/">Soup again</A>
		<DT><A HREF="javascript:void(0)">Bookmarklet</A></DL></DL>`)
	c.waitText("#import-preview-title", "Netscape HTML")
	for part, want := range map[string]string{"new": "1", "known": "1", "skipped": "1", "tags": "<i>hotRecipes"} {
		c.waitText("#import-preview-"+part, want)
	}
	c.click("#import-preview-skips summary")
	c.waitText("#import-preview-skip-rows", "javascript: is not allowed")
	c.screenshot("preview")

	c.click(`[name="folders"][value="ignore"]`)
	c.waitText("#import-preview-tag-count", "1")
	c.waitVisible("#import-preview")
	wantSame(t, "the library after the previews", c.server.Run("export"), before)

	c.click("#import-submit")
	c.waitText("#import-added", "1")
	wantSame(t, "the soup's presence", strings.Contains(c.server.Run("export"), "example.net/soup"), true)
	c.click("#import-undo")
	c.waitText("#import-status", "undone")
	wantSame(t, "the library after the undo", c.server.Run("export"), before)

	c.chooseImport(`{"version":1,"bookmarks":[{"url":"https://example.net/soup","tags":["hot"]}],
		"diagrams":[{"name":"Kitchen","curves":[{"label":"hot","ellipse":{"rx":90,"ry":60}}]}]}`)
	c.waitText("#import-preview-title", "Eulermark JSON")
	c.click("#import-submit")
	c.waitText("#import-summary", "It has a diagram")
	c.click("#import-diagram")
	c.waitText("h1", "Kitchen")
}
