package browsertest

import (
	"fmt"
	"os"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const axePath = "../../../../.tools/node_modules/axe-core/axe.min.js"

// Without preload, axe does not fetch the style sheets, which only experimental rules need.
const seriousFindings = `axe.run({preload: false, resultTypes: ["violations"]}).then(({violations}) => violations
	.filter(({impact}) => impact === "serious" || impact === "critical")
	.flatMap(({id, nodes}) => nodes.map(node => id + " at " + node.target + ": " + node.failureSummary)))`

// An auditor injects axe-core through the DevTools protocol, so the content security policy stays in force.
type auditor struct {
	canvas
	source string
}

func (a auditor) findings() []string {
	a.t.Helper()
	if !evaluate[bool](a.browser, `"axe" in window`) {
		evaluate[bool](a.browser, a.source+";true")
	}
	return evaluate[[]string](a.browser, seriousFindings)
}

// audit checks what is on screen, in both themes, once the selector is visible.
func (a auditor) audit(name, selector string) {
	a.t.Helper()
	a.waitVisible(selector)
	for _, theme := range []string{"light", "dark"} {
		a.emulateMedia(emulation.MediaFeature{Name: "prefers-color-scheme", Value: theme})
		a.waitFor(`document.getAnimations().every(({playState}) => playState !== "running")`)
		for _, finding := range a.findings() {
			a.t.Errorf("%s, %s: %s", name, theme, finding)
		}
	}
}

func (a auditor) auditPage(url string) {
	a.t.Helper()
	a.visit(url)
	a.waitCount(`[aria-busy="true"]`, 0)
	a.audit(url, "h1")
	a.do(chromedp.EmulateViewport(390, 844))
	if width := evaluate[int](a.browser, "document.documentElement.scrollWidth"); width > 390 {
		a.t.Errorf("%s is %d px wide on a phone", url, width)
	}
	a.do(chromedp.EmulateViewport(windowWidth, windowHeight))
}

func TestAxeFindsNothingSerious(t *testing.T) {
	t.Parallel()
	source, err := os.ReadFile(axePath)
	if err != nil {
		t.Skipf("axe-core is not installed; `make test` installs it: %v", err)
	}
	a := auditor{openTwoCircles(t), string(source)}
	a.audit("canvas", ".dot")
	a.clickAt(a.dot("Joins"))
	a.audit("selected bookmark", "#bookmark-bar")
	for _, part := range []struct{ key, selector string }{
		{"m", "#mover li"}, {"z", "#zone-list:focus-within"}, {"n", "dialog[open]"}, {"?", "#help"},
		{"t", "#naming-tags li"}, {"l", "#menu"}, {"s", "#share-canvas .dot"},
	} {
		a.shortcut(part.key)
		a.audit("after the key "+part.key, part.selector)
		a.keys(kb.Escape)
		a.waitCount("dialog[open]", 0)
	}
	for _, part := range []struct{ menu, item, selector string }{
		{"#canvas-menu", "Export…", "dialog[open]"},
		{"#switcher", "New diagram…", "#composer"},
	} {
		a.click(part.menu)
		a.choose(part.item)
		a.audit(part.item, part.selector)
		a.keys(kb.Escape)
	}
	callAPI[struct{}](a.canvas, "POST", "/api/searches/", `{query: "joins"}`)
	a.click("#browse-button")
	a.waitVisible("#browse-searches li")
	a.audit("saved searches and tags", "#browse-tags li")
	a.click("#browse-button")
	a.click("#main-menu")
	a.audit("the main menu", "#more-places")
	a.keys(kb.Escape)

	share := callAPI[struct{ URL string }](a.canvas, "POST", "/api/diagrams/1/shares/", `{title: "Reading"}`)
	a.auditPage(share.URL)
	a.server.Run("user", "add", "ada")
	for _, path := range []string{"/", "/import", "/sync", "/settings", "/settings/accounts/remove?name=ada", "/save", "/tags", "/duplicates", "/links", "/rules", "/inbox", "/trash", "/libraries"} {
		if status := statusOf(a.browser, a.server.URL+path); status != 200 {
			t.Errorf("%s has the status %d", path, status)
		}
		a.auditPage(a.server.URL + path)
	}
	a.server.importLinks(recipes.links(1, 20, "food") + recipes.links(21, 25, "") + knots.links(1, 12, ""))
	a.auditPage(a.server.URL + "/inbox")
	a.click(".pile-card.new")
	a.keys(kb.End + " ")
	a.audit("an open pile", "#pile-rows .row")
	a.keys("a")
	a.waitIdle()
	a.audit("the offer to draw a new tag", "#draw-offer")
	a.auditPage(a.server.URL + "/inbox?view=one")
	a.visit(a.server.URL + "/import")
	a.chooseImport(readingTable)
	a.click("#import-assign")
	a.audit("an import's preview", "#import-column-list")

	team := callAPI[struct{ ID int }](a.canvas, "POST", "/api/libraries/", `{name: "A team library whose name is too long for the top bar"}`)
	managed := fmt.Sprint("/api/libraries/", team.ID)
	callAPI[struct{}](a.canvas, "POST", managed+"/members/", `{user: "ada", role: "viewer"}`)
	invitation := callAPI[struct{ URL string }](a.canvas, "POST", managed+"/invitations/", `{role: "viewer", creates_account: true}`)
	a.auditPage(fmt.Sprint(a.server.URL, "/l/", team.ID, "/team"))
	a.click("#library-switcher")
	a.audit("the list of libraries", "#library-menu")

	stranger := auditor{canvas{openBrowser(t), a.server}, a.source}
	stranger.auditPage(a.server.URL + "/login")
	stranger.auditPage(invitation.URL)
	stranger.auditPage(linkPattern.FindStringSubmatch(a.server.Run("user", "passwd", "ada", "--url", a.server.URL))[1])
	evaluate[bool](stranger.browser, `document.body.append(document.createElement("input")), true`)
	if len(stranger.findings()) == 0 {
		t.Error("axe-core did not notice an input without a label")
	}
}
