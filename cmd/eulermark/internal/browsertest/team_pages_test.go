package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

// countWrites notes each request of the page that a viewer would be refused.
const countWrites = `window.writes = [], window.realFetch = fetch, window.fetch = (url, options) =>
	(options?.method > "GET" && writes.push(url), realFetch(url, options)), true`

func TestFromANewTeamLibraryToARemovedViewer(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	manager, guest := canvas{openAsOwner(t, s), s}, canvas{openBrowser(t), s}

	// The manager makes the library, and saves into it from the bookmarklet's window.
	manager.tabTo("#library-switcher")
	manager.keys(kb.Enter)
	manager.click(`#library-menu [href$="#new"]`)
	manager.waitVisible("#new :focus")
	manager.keys("<b>Reading" + kb.Enter)
	manager.waitText("#members li", "Manager")
	home := evaluate[string](manager.browser, "document.documentElement.dataset.base")
	callAPI[struct{}](manager, "POST", "/api/diagrams/", fmt.Sprintf(`{name: "Shelf", curves: [%s]}`, circle("go", 0, 0, 100)))
	manager.visit(s.URL + "/save?url=https://example.org/tour&title=Tour")
	manager.waitVisible("#save-form .primary:enabled")
	manager.fill("[name=tags]", "go")
	evaluate[bool](manager.browser, `document.querySelector("#save-library").focus(), true`)
	manager.keys(kb.ArrowDown)
	manager.waitForPath(home + "/save")
	manager.waitFor(`document.title === "Save a link · <b>Reading · Eulermark"`)
	evaluate[bool](manager.browser, `window.close = () => {}, true`)
	manager.click("#save-form .primary:enabled")
	manager.waitText("#save-done", "“Tour”, tagged go")

	// A guest joins by a link that creates the account.
	manager.visit(s.URL + home + "/team")
	manager.waitVisible("#invitations")
	manager.waitText("#icons-status", "site")
	evaluate[bool](manager.browser, `document.querySelector("#invitations select").value = "viewer", true`)
	manager.click("[name=creates_account]")
	manager.click("#invitations .primary")
	manager.waitText("#invitations li", "Viewer, with a new account")
	guest.visit(evaluate[string](manager.browser, `document.querySelector("#invitations .fresh input").value`))
	guest.waitText("h1", "Join “<b>Reading”")
	guest.fill("[name=name]", "ada")
	guest.fill("[name=password]", ownerPassword)
	guest.fill("[name=repeat]", ownerPassword+kb.Enter)
	guest.waitForPath(home + "/")

	// The viewer reads, and nothing that she does starts a write.
	guest.visit(s.URL + home + "/?diagram=1")
	guest.waitRows("Tour")
	guest.waitVisible("#view-only")
	guest.waitFor(`document.title === "Shelf · <b>Reading · Eulermark" && !document.querySelector("#tools").checkVisibility()`)
	evaluate[bool](guest.browser, countWrites)
	before := guest.at(0, 0)
	guest.drag(guest.dot("Tour"), guest.at(0, 200))
	if guest.at(0, 0) == before {
		t.Error("dragging a dot did not pan the view")
	}
	guest.clickAt(guest.row("Tour"))
	guest.waitVisible("#bookmark-bar")
	guest.keys(kb.Delete + "nmuot")
	guest.click(".row .more")
	guest.waitText("#menu", "Copy address")
	guest.waitFor(`writes.length === 0 && !document.querySelector("dialog[open]") && !/Edit|trash/.test(document.querySelector("#menu").textContent)`)
	guest.screenshot("viewer")

	// Her open page follows her role, and then her removal.
	manager.reload()
	manager.waitText("#members li:last-child", "ada")
	evaluate[bool](manager.browser, `document.querySelector("#members li select").focus(), true`)
	manager.keys(kb.ArrowUp)
	manager.waitText("#members [role=status]", "ada is now an editor.")
	evaluate[bool](guest.browser, `document.dispatchEvent(new Event("visibilitychange"))`)
	guest.waitText("#library-notice", "You can now change")
	guest.waitVisible("#tools")
	guest.waitRows("Tour")
	manager.click("#members .remove")
	manager.click("#team-confirm [type=submit]")
	guest.waitText("#library-notice", "You no longer have access to “<b>Reading”")
	guest.waitVisible("#no-teams")
	guest.waitCount(".row, .dot", 0)

	// Deleting needs the name.
	manager.waitCount("#members li", 1)
	manager.click("#delete")
	manager.click("#team-confirm [type=submit]")
	manager.waitText("#team-confirm .error", "to confirm")
	manager.fill("#team-confirm input", "<b>Reading"+kb.Enter)
	manager.waitText("#library-notice", "Deleted the library")
	manager.waitVisible("#no-teams")
}
