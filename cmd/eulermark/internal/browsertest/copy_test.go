package browsertest

import (
	"fmt"
	"os"
	"testing"
)

func TestCopyToATeamLibrary(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	team := callAPI[struct{ ID int }](c, "POST", "/api/libraries/", `{name: "Study group"}`)
	callAPI[any](c, "PATCH", "/api/bookmarks/4/", `{tag_names: ["sql", "to read"], shared: false, notes: "only mine"}`)

	c.clickAt(c.at(130, 80))
	c.click("#zone-bar .copy")
	c.waitText("#copy-dialog .outcome", "1 bookmark will be added. 1 is private and left out.")
	c.waitCount("#copy-dialog li", 1)
	c.click(`#copy-dialog [name="private"]`)
	c.waitCount("#copy-dialog li", 2)
	c.waitCount("#copy-dialog .copied-notes:not([hidden])", 0)
	c.click(`#copy-dialog [name="notes"]`)
	c.waitText("#copy-dialog .copied-notes", "only mine")

	callAPI[any](c, "PATCH", "/api/bookmarks/4/", `{notes: "changed meanwhile"}`)
	c.click(`#copy-dialog [type="submit"]`)
	c.waitText("#copy-dialog .error", "nothing was copied")
	c.waitText("#copy-dialog .copied-notes", "changed meanwhile")
	c.click(`#copy-dialog [type="submit"]`)
	c.waitText("#toasts", "Copied 2 bookmarks to “Study group”.")

	c.click("#switcher")
	c.choose("Copy this diagram to…")
	c.waitText("#copy-dialog .outcome", "1 is there already and will be merged. 1 is private and left out.")
	c.waitVisible("#copy-canvas .dot")
	if source, err := os.ReadFile(axePath); err == nil {
		auditor{c, string(source)}.audit("the copy's preview", "#copy-dialog li")
	}
	c.click(`#copy-dialog [type="submit"]`)
	c.waitText("#toasts", "1 was there already.")
	c.click("#toasts .action")
	c.waitForPath(fmt.Sprintf("/l/%d/", team.ID))
	c.waitCount("#canvas .curve", 2)
	c.waitVisible(rowSelector("Goroutines"))
}
