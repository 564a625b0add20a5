package browsertest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestImportPreviewsBeforeItWritesAndCanBeUndone(t *testing.T) {
	t.Parallel()
	c := openCanvas(t)
	before := c.server.Run("export")
	choose := func(content string) {
		path := filepath.Join(t.TempDir(), "export")
		must(t, os.WriteFile(path, []byte(content), 0o600))
		c.do(chromedp.SetUploadFiles(chromedp.CSS("#import-file"), []string{path}))
	}
	c.visit("http://" + c.server.Address + "/import")

	choose("Dear diary")
	c.waitText("#import-error", "known format")

	choose(`<!DOCTYPE NETSCAPE-Bookmark-file-1><DL><DT><H3>Recipes</H3><DL>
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

	choose(`{"version":1,"bookmarks":[{"url":"https://example.net/soup","tags":["hot"]}],
		"diagrams":[{"name":"Kitchen","curves":[{"label":"hot","ellipse":{"rx":90,"ry":60}}]}]}`)
	c.waitText("#import-preview-title", "Eulermark JSON")
	c.click("#import-submit")
	c.waitText("#import-summary", "It has a diagram")
	c.click("#import-onward")
	c.waitText("h1", "Kitchen")
}
