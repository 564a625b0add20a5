package web

import (
	"fmt"
	"net/http"
	"testing"
)

func TestZoomingRevealsToVisitorsOnlyWhatIsShared(t *testing.T) {
	ts := newTestServer(t)
	owner, visitor := ts.client("owner"), ts.stranger()
	// The small curve has room for a count, and for no dot.
	owner.post("/api/diagrams/", `{"name":"Small","curves":[{"label":"small","ellipse":{"cx":0,"cy":0,"rx":20,"ry":20}},
		{"label":"large","ellipse":{"cx":300,"cy":0,"rx":200,"ry":200}}]}`).expect(http.StatusCreated)
	for i := range 6 {
		for _, fields := range []string{`"url":"https://ada:s3cret@example.com/%d","title":"open","shared":true`, `"url":"https://example.org/%d","title":"marker","shared":false`} {
			owner.post("/api/bookmarks/", `{"tag_names":["small","undrawn"],"notes":"diary",`+fmt.Sprintf(fields, i)+`}`).expect(http.StatusCreated)
		}
	}
	const box = "?x=-20&y=-20&width=40&height=40"
	share := owner.share(nil)
	owner.get("/api/diagrams/1/dots/"+box+"&spacing=1").expect(http.StatusOK, "marker", `"more":0`)
	visitor.get(share+"/dots/"+box+"&spacing=1").expect(http.StatusOK, "example.com/5", `"more":0`).lacks("marker", "s3cret", "undrawn", "diary")
	visitor.get(share+"/dots/"+box+"&spacing=20").expect(http.StatusOK, `{"items":[],"more":6}`)

	for query, cause := range map[string]string{
		box: "needs spacing", box + "&spacing=NaN": "needs spacing", box + "&spacing=0": "spacing must be more than 0", "?x=Inf": "needs x",
	} {
		owner.get("/api/diagrams/1/dots/"+query).expect(http.StatusBadRequest, cause)
	}
}
