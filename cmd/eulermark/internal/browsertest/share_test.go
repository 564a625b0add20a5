package browsertest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp/kb"
)

// A title that would run, or break out of its element, if any page took it for markup.
const markupTitle = `Crème </noscript></script><img src=x onerror="throw 1">`

// openForSharing has four bookmarks to share, one of them in the tray, and a private one.
func openForSharing(t *testing.T) canvas {
	t.Helper()
	c := openTwoCircles(t)
	callAPI[any](c, "POST", "/api/bookmarks/", `{url: "https://example.org/secret", title: "Secret", tag_names: ["go"], shared: false}`)
	callAPI[any](c, "PATCH", "/api/bookmarks/4/", fmt.Sprintf(`{title: %q}`, markupTitle))
	c.reload()
	c.settle()
	return c
}

// share makes a link in the dialog, which it leaves open.
func (c canvas) share(title string) string {
	c.t.Helper()
	c.click("#share")
	c.waitText("#share-dialog .withheld", "1 private bookmark is hidden")
	c.waitText("#share-dialog .promise", "future bookmarks")
	c.waitCount("#share-canvas .dot", 3)
	c.waitCount("#share-dialog .virtual .row", 4)
	c.fill("#share-dialog [name=title]", title+kb.Enter)
	c.waitText(".existing li", title)
	return evaluate[string](c.browser, `document.querySelector(".existing input").value`)
}

func statusOf(b *browser, url string) int {
	b.t.Helper()
	return evaluate[int](b, fmt.Sprintf(`fetch(%q).then(r => (r.body.cancel(), r.status))`, url))
}

func TestShareFollowCopyAndRevoke(t *testing.T) {
	t.Parallel()
	c := openForSharing(t)
	link := c.share("Reading")
	c.click("#share-dialog .cancel")

	visitor := canvas{openBrowser(t), c.server}
	visitor.visit(link)
	visitor.waitText("h1", "Reading")
	visitor.waitCount(".dot", 3)
	visitor.clickAt(visitor.at(-130, -70))
	visitor.waitCount(".virtual .row", 1)
	c.drag(c.row("Routers"), c.at(-130, 40))
	visitor.waitCount(".dot", 4)
	visitor.waitCount(".virtual .row", 2)
	visitor.waitText(".virtual .row", "Routers")

	reader := canvas{openBrowser(t), c.server}
	reader.visit(strings.TrimSpace(c.server.Run("user", "add", "ada", "--url", "http://"+c.server.Address)))
	reader.fill("[name=password]", ownerPassword)
	reader.fill("[name=repeat]", ownerPassword+kb.Enter)
	reader.waitForPath("/")
	evaluate[any](reader.browser, `document.querySelector("#logout").submit() ?? 0`)
	reader.waitForPath("/login")
	reader.visit(link)
	reader.click("#log-in")
	reader.waitForPath("/login")
	reader.fill("[name=name]", "ada")
	reader.fill("[name=password]", ownerPassword+kb.Enter)
	reader.waitCount(".visitor .dot", 4)
	reader.click("#copy")
	reader.waitText("#switcher", "Reading")
	reader.waitCount(".dot", 4)
	reader.waitCount(".row", 5)

	routes := []string{
		"", "/embed", "/data", "/events", "/feed.xml", "/diagram.svg", "/diagram.png", "/preview.png",
		"/export?format=json", "/offline.html",
	}
	wantStatus := func(want int) {
		for _, route := range routes {
			if got := statusOf(visitor.browser, link+route); got != want {
				t.Errorf("GET %q: %d, want %d", route, got, want)
			}
		}
	}
	wantStatus(200)
	evaluate[bool](visitor.browser, fmt.Sprintf(`fetch(%q).then(r => {
		r.text().then(() => { window.isStreamClosed = true });
		return true;
	})`, link+"/events"))
	c.click("#share")
	c.click(".existing .revoke")
	c.clickAgain() // a double click confirms nothing
	c.waitText(".existing .revoke", "for good")
	c.waitText(".existing .local", "only on this computer")
	c.click(".existing .revoke")
	c.waitCount(".existing li", 0)
	visitor.waitFor("window.isStreamClosed")
	visitor.waitText("#ended", "has ended")
	visitor.waitFor(`!/Reading|Goroutines/.test(document.documentElement.outerHTML)`)
	wantStatus(404)
}

func TestAVisitorSearchesAndPicks(t *testing.T) {
	t.Parallel()
	c := openForSharing(t)
	link := c.share("Reading")
	for _, route := range []string{"", "/embed"} {
		visitor := openBrowser(t)
		visitor.visit(link + route)
		visitor.waitCount(`.virtual a[rel="noreferrer noopener"]`, 4)
		visitor.click(".tray-entry")
		visitor.waitCount(".virtual .row", 1)
		visitor.waitText(".virtual .row", "Drivers")
		visitor.keys(kb.Escape)
		visitor.click(`.label[aria-label^="sql"]`)
		visitor.waitCount(".virtual .row", 3)
		visitor.keys(kb.Escape)

		visitor.fill("#search", "CREME")
		visitor.waitCount(".dot.found", 1)
		visitor.waitText(".virtual .row", markupTitle)
		visitor.fill("#search", "reference") // a tag that is not drawn
		visitor.waitText("#list-count", "0 of 4")
	}
}

func TestALongSharedListHoldsOnlyTheRowsInView(t *testing.T) {
	t.Parallel()
	const count = 200
	c := openCanvas(t, circle("many", 0, 0, 100))
	var file strings.Builder
	file.WriteString("<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<DL>\n")
	for i := range count {
		fmt.Fprintf(&file, `<DT><A HREF="https://example.org/%d" TAGS="many">Page %[1]d</A>`+"\n", i)
	}
	path := filepath.Join(t.TempDir(), "many.html")
	must(t, os.WriteFile(path, []byte(file.String()+"</DL>"), 0o600))
	c.server.Run("import", path)

	c.visit(callAPI[struct{ URL string }](c, "POST", "/api/diagrams/1/shares/", "{}").URL)
	c.waitText("#list-count", fmt.Sprint(count))
	if rows := evaluate[int](c.browser, shown(".virtual .row")+".length"); rows > count/2 {
		t.Errorf("%d rows before any scrolling", rows)
	}
	c.waitFor(fmt.Sprintf(`(document.querySelector(".scroller").scrollTop = 1e6) && document.querySelector('.row[aria-posinset="%d"]')`, count))
}

func TestTheDialogWarnsOfADottedTag(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle(".diary", 0, 0, 100))
	c.click("#share")
	c.waitText("#share-dialog .warnings", ".diary")
	c.waitCount(".existing li", 0)
}

func TestAShareWithoutJavaScript(t *testing.T) {
	t.Parallel()
	link := openForSharing(t).share("Reading")
	visitor := openBrowser(t)
	visitor.do(command(emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true}))
	visitor.visit(link)
	visitor.waitCount("figure svg a", 3)
	visitor.waitCount("section li", 4)
	visitor.waitText(`[data-tags="go,sql"]`, "Drivers")
	visitor.waitText(`[data-tags="sql"]`, markupTitle)
	visitor.waitCount("#canvas", 0)
}

func TestTheOfflineFileFromDisk(t *testing.T) {
	t.Parallel()
	c := openForSharing(t)
	c.click("#share")
	c.waitText("#share-dialog .preview h3", "bookmarks")
	c.fill(`#share-dialog [name="title"]`, "Q&A #1")
	content := evaluate[string](c.browser, `fetch(document.querySelector('[data-file="offline.html"]').href).then(r => r.text())`)
	path := filepath.Join(t.TempDir(), "offline.html")
	must(t, os.WriteFile(path, []byte(content), 0o600))

	reader := canvas{openBrowser(t), c.server}
	reader.visit("file://" + path)
	reader.waitCount("li", 4)
	reader.waitText("h1", "Q&A #1")
	reader.fill("input", "CREME")
	reader.waitCount("li", 1)
	reader.waitText("li", markupTitle)
	reader.waitCount("svg a:not(.dim)", 1)

	reader.fill("input", "example")
	// Within the left rim of the second curve.
	reader.clickAt(evaluate[point](reader.browser, `(box => ({X: box.x + 0.04 * box.width, Y: box.y + box.height / 2}))(
		document.querySelectorAll("path[fill-opacity]")[1].getBoundingClientRect())`))
	reader.waitCount("li", 2)
	reader.waitText("h2", "sql")
	reader.waitFor(`performance.getEntriesByType("resource").length === 0`)
}
