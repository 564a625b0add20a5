package browsertest

import (
	"image"
	"image/png"
	"net/http"
	"net/http/httptest"
	"testing"
)

func TestFetchingMissingIcons(t *testing.T) {
	t.Parallel()
	proceed := make(chan struct{})
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		select {
		case <-proceed:
			_ = png.Encode(w, image.NewGray(image.Rect(0, 0, 48, 48)))
		case <-r.Context().Done():
		}
	}))
	t.Cleanup(site.Close)
	s := startServer(t, "--fetch-titles", "--allow-private", "127.0.0.1")
	s.addDiagram("Kitchen", circle("food", 0, 0, 150))
	s.importLinks(`<DT><A HREF="` + site.URL + `/soup" TAGS="food">Onion soup</A>`)
	b := canvas{openAsOwner(t, s), s}
	b.visit(s.URL + "/settings")
	b.waitText("#icons-status", "0 of 1 site")
	b.click("#icons-start")
	b.waitText("#icons-progress", "0 of 1 site asked")
	b.auditIfPossible("fetching icons", "#icons-stop")
	b.screenshotLooks("fetching")
	b.click("#icons-stop")
	b.waitText("#icons-status", "0 of 1 site") // and a site that was cut off may be asked again
	close(proceed)
	b.click("#icons-start")
	b.waitText("#icons-status", "Found 1 icon.")

	b.visit(s.URL + "/")
	b.waitFor(`document.querySelector("#library img.site-icon")?.naturalWidth === 32`)
}
