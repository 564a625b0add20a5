package browsertest

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

func TestCheckingTheLinksOfASearch(t *testing.T) {
	t.Parallel()
	proceed := make(chan struct{})
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/gone":
			w.WriteHeader(http.StatusNotFound)
		case "/old":
			http.Redirect(w, r, "/new", http.StatusMovedPermanently)
		case "/closed":
			select {
			case <-proceed:
			case <-r.Context().Done():
			}
			w.WriteHeader(http.StatusForbidden)
		case "/other":
			t.Error("a link outside the search was checked")
		}
	}))
	t.Cleanup(site.Close)
	s := startServer(t, "--allow-private", "127.0.0.1")
	s.addDiagram("Kitchen", circle("food", 0, 0, 150))
	s.importLinks(strings.ReplaceAll(`<DT><A HREF="SITE/closed" TAGS="food">Members' soup</A>
		<DT><A HREF="SITE/old" TAGS="food">Onion soup</A>
		<DT><A HREF="SITE/gone" TAGS="food">Lost &lt;b&gt;soup</A>
		<DT><A HREF="SITE/other" TAGS="food">Bread</A>`, "SITE", site.URL))
	c := canvas{openAsOwner(t, s), s}
	c.visit(s.URL + "/?q=soup")
	c.waitText("#library", "Onion soup")
	c.click("#canvas-menu")
	c.choose("Check these links…")
	c.waitForPath("/links")
	c.waitText("#links-start-chosen", "Check the search “soup”")
	c.click("#links-start-chosen")
	c.waitText("#links-progress", "2 of 3 checked")
	c.click("#links-stop")
	c.waitText("#links-status", "Stopped.")
	close(proceed)
	c.click("#links-resume")
	c.waitText("#links-status", "1 gone, 1 moved, 1 unsure")
	c.waitText("#links-gone .title", "Lost <b>soup")
	wayback := evaluate[string](c.browser, `document.querySelector("#links-gone .wayback").href`)
	wantSame(t, "the Wayback link ends in the URL", strings.HasSuffix(wayback, "/"+site.URL+"/gone"), true)
	c.auditIfPossible("checked links", "#links-unsure li")
	c.screenshotLooks("results")

	c.waitIdle()
	c.click("#links-moved .update")
	c.waitText("#links-status", "1 gone, 1 unsure")
	wantSame(t, "the new address is stored", strings.Contains(s.Run("export"), site.URL+"/new"), true)
	c.waitIdle()
	c.click("#undo")
	c.waitText("#links-status", "1 moved")
	c.click("#links-gone .link-head a")
	c.waitForPath("/")
	c.waitRows("Lost <b>soup")
}

func TestCheckingTheLinksOfAZone(t *testing.T) {
	t.Parallel()
	site := httptest.NewServer(http.NotFoundHandler())
	t.Cleanup(site.Close)
	s := startServer(t, "--allow-private", "127.0.0.1")
	s.addDiagram("Kitchen", circle("food", 0, 0, 150), circle("drink", 200, 0, 150))
	s.importLinks(strings.ReplaceAll(`<DT><A HREF="SITE/bread" TAGS="food">Bread</A>
		<DT><A HREF="SITE/soup" TAGS="food,drink">Soup</A>`, "SITE", site.URL))
	c := canvas{openAsOwner(t, s), s}
	c.waitText("#library", "Bread")
	c.settle()
	c.clickAt(c.at(-20, 110))
	c.waitRows("Bread")
	c.click("#canvas-menu")
	c.choose("Check these links…")
	c.waitForPath("/links")
	c.waitText("#links-start-chosen", "Check the zone food")
	c.click("#links-start-chosen")
	c.waitText("#links-status", "so far: 1 gone.")
	c.waitText("#links-gone .title", "Bread")
	c.screenshotLooks("zone")
}
