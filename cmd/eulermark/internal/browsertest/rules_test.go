package browsertest

import (
	"os"
	"testing"
)

// auditDialog checks an open dialog with axe-core, if that is installed, and on a phone.
func (b *browser) auditDialog(name string) {
	b.t.Helper()
	if source, err := os.ReadFile(axePath); err == nil {
		auditor{canvas{browser: b}, string(source)}.audit(name, "dialog[open]")
	}
	b.screenshotLooks(name)
}

func TestASearchBecomesARule(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	s.importLinks(`<DT><A HREF="https://example.net/1" TAGS="food">Leek soup</A>
		<DT><A HREF="https://example.net/2">Pea soup</A>
		<DT><A HREF="https://example.net/3">Night trains</A>`)
	s.addDiagram("Life", circle("food", 0, 0, 100))
	b := openAsOwner(t, s)
	b.visit(s.URL + "/?q=soup")
	b.waitVisible("#make-rule")
	b.screenshot("rules-canvas")
	b.click("#make-rule")
	b.waitText("#rule-preview p", "2 bookmarks match. Name the tags to add.")
	b.fill(`[name="query"]`, "!unraed")
	b.waitText("#rule-preview p", "there is no flag !unraed")
	const placeOfSave = `(({offsetLeft, offsetTop}) => offsetLeft + " " + offsetTop)(document.querySelector("#rule-edit .save"))`
	withoutPreview := evaluate[string](b, placeOfSave)
	b.fill(`[name="query"]`, "soup")
	b.waitText("#rule-preview p", "2 bookmarks match. Name the tags to add.")
	b.fill(`[name="tags"]`, "food, <3 winter")
	b.waitCount("#rule-preview .chip", 3)
	b.waitText("#rule-edit .apply", "Save and tag 2")
	wantSame(b.t, "the place of Save", evaluate[string](b, placeOfSave), withoutPreview)
	b.auditDialog("rules-editor")
	b.click("#rule-edit .save")
	b.waitCount("dialog[open]", 0)
	b.wantStoredTags(map[string]string{"Pea soup": ""})

	s.importLinks(`<DT><A HREF="https://example.net/4">Fish soup</A>`)
	b.wantStoredTags(map[string]string{"Fish soup": "<3 winter,food"})
	b.reload()
	b.waitIdle()
	b.click(`[data-do="apply"]`)
	b.waitText("#rule-edit .apply", "Tag 2")
	b.click("#rule-edit .apply")
	b.waitText(".toast", "Tagged 2 bookmarks by the rule “soup”")
	b.wantStoredTags(map[string]string{"Pea soup": "<3 winter,food", "Night trains": ""})
	b.waitIdle()
	b.click("#undo")
	b.waitText("#toasts", "Undone")
	b.wantStoredTags(map[string]string{"Pea soup": "", "Leek soup": "food"})

	b.waitIdle()
	b.click(`[data-do="edit"]`)
	b.fill(`[name="title"]`, "Warm things")
	b.click("#rule-edit .save")
	b.waitText("#rule-list .name", "Warm things")
	b.waitIdle()
	b.screenshotLooks("rules")
	wantSame(b.t, "the navigation fits a tablet", evaluate[bool](b, "document.documentElement.scrollWidth <= innerWidth"), true)
	b.click(`[aria-label="Delete Warm things"]`)
	b.waitVisible("#no-rules")
}

func TestAllTwinsMergeExceptThoseLeftOut(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	s.importLinks(`<DT><A HREF="https://example.net/1" TAGS="tool,web-design,café">One</A>
		<DT><A HREF="https://example.net/2" TAGS="tool,web-design,café">Two</A>
		<DT><A HREF="https://example.net/3" TAGS="tools,webdesign,cafe">Three</A>`)
	b := openAsOwner(t, s)
	b.visit(s.URL + "/tags")
	b.waitIdle()
	b.screenshotLooks("twins")
	b.click("#twins .merge-all")
	b.waitText("#merge-all [type=submit]", "Merge 3 groups")
	b.click("#merge-all li:first-child input")
	b.waitText("#merge-all [type=submit]", "Merge 2 groups")
	b.auditDialog("merge-all")
	b.click("#merge-all [type=submit]")
	b.waitCount("#all-tags li", 4)
	b.wantStoredTags(map[string]string{"Three": "cafe,tool,web-design"})
	b.waitIdle()
	b.click("#undo")
	b.waitCount("#all-tags li", 6)
	b.wantStoredTags(map[string]string{"Three": "cafe,tools,webdesign"})
}
