package browsertest

import (
	"os"
	"testing"
)

func TestNearDuplicatesArePointedOutAndMerged(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	s.importLinks(`<DT><A HREF="https://example.net/leek" TAGS="food">Leek soup</A>
		<DT><A HREF="http://www.example.net/leek" TAGS="winter">Leeks &lt;b&gt;again</A><DD>Serves four
		<DT><A HREF="https://example.net/trains?from=a&to=b" TAGS="travel">Night trains</A>
		<DT><A HREF="https://example.net/trains?to=b&from=a&utm_source=newsletter" TAGS="rail" PRIVATE="1">Trains</A>
		<DT><A HREF="https://example.net/maps" TAGS="travel">Maps</A>`)
	s.addDiagram("Life", circle("food", 0, 0, 100))
	b := openAsOwner(t, s)

	b.visit(s.URL + "/save?url=http://example.net/maps&tags=atlas")
	b.waitText(".near-duplicate a", "Maps")
	b.click(".near-duplicate button")
	b.waitText("#save-form h1", "Edit bookmark")
	b.click("#save-form [type=submit]")
	b.waitVisible("#save-done")
	b.wantStoredTags(map[string]string{"Maps": "atlas,travel"})

	b.visit(s.URL + "/?diagram=1")
	b.waitCount(".dot", 1)
	b.click(`[data-action="add"]`)
	b.fill(`#bookmark-dialog [name="title"]`, "More maps")
	// Without an input event, the save comes before the notice, as when Enter follows a paste at once.
	evaluate[string](b, `document.querySelector('#bookmark-dialog [name="url"]').value = "www.example.net/maps"`)
	b.click("#bookmark-dialog [type=submit]")
	b.waitText(".near-duplicate a", "Maps")
	b.screenshot("add")
	b.click("#bookmark-dialog [type=submit]")
	b.waitText(".toast", "Added “More maps”")

	b.visit(s.URL + "/duplicates")
	b.waitText("#duplicate-count", "3 groups")
	b.waitIdle()
	b.screenshot("wide")
	if source, err := os.ReadFile(axePath); err == nil {
		auditor{canvas{browser: b}, string(source)}.audit("duplicates", "#duplicate-groups")
	}
	b.click("#duplicate-groups li:first-child .duplicate:last-child input")
	b.click("#duplicate-groups li:first-child button")
	b.waitText("#duplicate-count", "2 groups")
	b.wantStoredTags(map[string]string{"Leeks <b>again": "food,winter"})
	b.waitIdle()
	b.click("#undo")
	b.waitText("#duplicate-count", "3 groups")
	b.waitIdle()
	b.screenshotLooks("groups")
	wantSame(b.t, "the navigation fits a tablet", evaluate[bool](b, "document.documentElement.scrollWidth <= innerWidth"), true)

	b.click(".merge-all")
	b.waitText("#merge-duplicates li:nth-child(2)", "becomes private")
	b.click("#merge-duplicates li:first-child input")
	b.waitText("#merge-duplicates [type=submit]", "Merge 2 groups")
	b.auditDialog("preview")
	b.click("#merge-duplicates [type=submit]")
	b.waitText("#duplicate-count", "1 group")
	b.wantStoredTags(map[string]string{"Leek soup": "food", "Night trains": "rail,travel"})
}
