package browsertest

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

func (s *server) importLinks(links string) {
	s.t.Helper()
	path := filepath.Join(s.t.TempDir(), "links.html")
	must(s.t, os.WriteFile(path, []byte("<!DOCTYPE NETSCAPE-Bookmark-file-1><DL>"+links+"</DL>"), 0o600))
	s.Run("import", path)
}

// screenshotLooks saves the page in the light, in the dark and on a phone.
func (b *browser) screenshotLooks(name string) {
	b.t.Helper()
	const tall, phone = 1300, 390
	b.do(chromedp.EmulateViewport(phone, tall))
	wantSame(b.t, "the page's width on a phone", evaluate[int](b, "document.documentElement.scrollWidth") <= phone, true)
	b.screenshot(name + "-phone")
	b.do(chromedp.EmulateViewport(windowWidth/2+100, tall))
	for _, scheme := range []string{"dark", "light"} {
		b.emulateMedia(emulation.MediaFeature{Name: "prefers-color-scheme", Value: scheme})
		b.screenshot(name + "-" + scheme)
	}
}

func TestSyncAsksBeforeItsFirstPushAndCarriesTags(t *testing.T) {
	t.Parallel()
	here, there := startServer(t, "--allow-private", "127.0.0.1"), startServer(t)
	here.importLinks(`<DT><A HREF="https://example.net/soup" TAGS="recipes">Soup</A>
		<DT><A HREF="https://example.net/bread" TAGS="baking">Our bread</A>`)
	there.importLinks(`<DT><A HREF="https://example.net/bread">Their &lt;b&gt;bread</A>
		<DT><A HREF="https://example.net/tea" TAGS="drinks">Tea</A>`)
	token, before := strings.TrimSpace(there.Run("token")), there.Run("export")
	b := openAsOwner(t, here)
	b.visit(here.URL + "/sync")

	b.click(`[name="kind"][value="linkding"]`)
	b.fill(`[name="base_url"]`, there.URL)
	b.fill(`[name="token"]`, token)
	b.fill(`#sync-form [name="name"]`, "Laptop")
	b.screenshotLooks("form")
	b.click("#sync-save")
	b.waitText(".sync-said", "work")
	b.waitText(`[data-fact="mode"]`, "between Eulermark and Laptop")

	b.click(`[data-do="sync"]`)
	b.waitText(".sync-outcome h3", "Approve these changes")
	b.waitText(`[data-side="there"] [data-count="created"]`, "1")
	b.waitText(`[data-side="there"] h4`, "In Laptop")
	b.waitText(".sync-list blockquote", "Their <b>bread")
	b.screenshotLooks("preview")
	wantSame(t, "the service after the preview", there.Run("export"), before)

	b.reload()
	b.click(`[data-do="approve"]`)
	b.waitText(".sync-outcome h3", "What the last sync did")
	for _, tag := range []string{`"recipes"`, `"baking"`} {
		wantSame(t, "the presence there of "+tag, strings.Contains(there.Run("export"), tag), true)
	}
	wantSame(t, "the presence here of their tag", strings.Contains(here.Run("export"), `"drinks"`), true)
	b.click(".sync-runs summary")
	b.waitText(".sync-runs", "preview")
	b.screenshotLooks("report")

	stalled := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }))
	t.Cleanup(func() {
		b.endWatch()
		here.Stop()
		stalled.Close()
	})
	b.click(`[data-do="edit"]`)
	b.waitFor(`!document.querySelector("[name=token]").required && !document.querySelector("[name=token]").value`)
	b.fill(`[name="base_url"]`, stalled.URL)
	b.waitFor(`document.querySelector("[name=token]").required`)
	b.fill(`[name="token"]`, "another")
	b.click("#sync-save")
	b.waitText(".sync-address", stalled.URL)
	b.click(`[data-do="preview"]`)
	b.waitVisible(".sync-running")
	b.reload()
	b.waitVisible(".sync-running")
	b.screenshotLooks("running")
	b.click(`[data-do="cancel"]`)
	b.waitText(".sync-outcome h3", "stopped early")

	b.click(`[data-do="remove"]`)
	b.click(`#sync-removal [value="remove"]`)
	b.waitCount(".sync-card", 0)
	b.waitVisible("#sync-form")
}
