package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func (c canvas) waitFolders(want string) {
	c.t.Helper()
	c.waitFor(fmt.Sprintf(`[...document.querySelectorAll('#browse [role="treeitem"]')].map(row => row.title.split(" ", 2).join(" ")).join(", ") === %q`, want))
}

func TestBrowsingAndExportingFolders(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	c.server.importLinks(`<DT><H3 PERSONAL_TOOLBAR_FOLDER="true">Bar</H3><DL>
		<DT><H3>Garden</H3><DL><DT><A HREF="https://seeds.test/">Seeds</A>
			<DT><H3>misc</H3><DL><DT><A HREF="https://hose.test/">Hose</A><DD>Green</DL></DL>
		<DT><H3>House</H3><DL><DT><H3>misc</H3><DL><DT><A HREF="https://keys.test/">Keys</A></DL></DL></DL>`)
	c.click("#browse-button")
	c.waitVisible(`#browse-tags[aria-busy="false"] [role="treeitem"]`)
	c.fill(`#browse-tags [name="filter"]`, "MISC")
	c.waitFolders("Bar: 3, Bar/Garden: 2, Bar/Garden/misc: 1, Bar/House: 1, Bar/House/misc: 1")
	c.auditIfPossible("folders", "#browse")
	c.keys(kb.Enter)
	c.waitQuery("folder:Bar/Garden/misc")
	c.waitRows("Hose")
	c.keys(kb.ArrowDown + kb.ArrowRight + kb.ArrowRight + kb.Enter)
	c.waitRows("Keys")
	c.waitCount(`#browse [aria-selected="true"]`, 1)
	c.screenshot("folders")
	c.click(`#browse [title^="Bar: "] .twisty`)
	c.waitCount(`#browse [title^="Bar/"]`, 0)

	c.clickAt(c.at(130, 80))
	c.click("#zone-bar .export")
	c.click(`#export-dialog [value="library"]`)
	evaluate[bool](c.browser, `Object.assign(document.querySelector("#export-dialog select"), {value: "netscape"})
		.dispatchEvent(new Event("change", {bubbles: true}))`)
	c.waitText("#export-dialog .outcome", "Browsers drop descriptions and notes")
	c.screenshot("folders-export")
}
