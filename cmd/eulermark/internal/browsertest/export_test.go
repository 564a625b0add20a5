package browsertest

import (
	"fmt"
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
	callAPI[any](c, "PATCH", "/api/bookmarks/4/", `{tag_names: ["sql", "to read"], shared: false}`)

	c.clickAt(c.at(130, 80))
	c.click("#zone-bar .export")
	c.waitText("#export-dialog .outcome", "2 bookmarks. This format keeps all of it.")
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

	count := func(query string) int {
		return callAPI[struct{ Count int }](c, "GET", "/api/export/?dry_run=true&"+query, "undefined").Count
	}
	inCurves, all := count("q=%23go+or+%23sql"), count("")
	if inCurves == all {
		t.Fatal("no bookmark is outside the curves")
	}
	c.click("#zone-bar .export")
	c.click(`#export-dialog [value="diagram"]`)
	c.waitText("#export-dialog .outcome", fmt.Sprint(inCurves, " bookmarks"))
	c.click(`#export-dialog [name="outside"]`)
	c.waitText("#export-dialog .outcome", fmt.Sprint(all, " bookmarks"))
	c.click(`#export-dialog [name="public"]`)
	c.waitText("#export-dialog .outcome", fmt.Sprint(all-1, " bookmarks"))
}
