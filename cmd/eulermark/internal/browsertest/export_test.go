package browsertest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
)

func TestExportAZone(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	downloads := t.TempDir()
	c.do(command(cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{
		Behavior: "allow", DownloadPath: downloads, BrowserContextID: chromedp.FromContext(c.tab).BrowserContextID,
	}))
	callAPI[any](c, "PATCH", "/api/bookmarks/4/", `{tag_names: ["sql", "to read"]}`)

	c.clickAt(c.at(130, 80))
	c.click("#zone-bar .export")
	c.waitText("#export-dialog .outcome", "2 bookmarks. Nothing is changed.")
	evaluate[bool](c.browser, `Object.assign(document.querySelector("#export-dialog select"), {value: "pinboard-xml"})
		.dispatchEvent(new Event("change", {bubbles: true}))`)
	c.waitText("#export-dialog .outcome", "to_read")
	c.click("#export-dialog .primary")

	var files []string
	if !eventually(func() bool {
		files, _ = filepath.Glob(filepath.Join(downloads, "eulermark-*.xml"))
		return len(files) == 1
	}) {
		t.Fatal("nothing was downloaded")
	}
	content, err := os.ReadFile(files[0])
	must(t, err)
	if text := string(content); strings.Count(text, "<post ") != 2 || !strings.Contains(text, `tag="sql to_read"`) {
		t.Errorf("downloaded %s", text)
	}
}
