package web

import (
	"fmt"
	"log/slog"
	"net/http"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/web/internal/respond"
)

// Any body for the routes that edit a diagram is refused and changes nothing, or else leaves a sound diagram and can be undone.
func FuzzDiagramEdits(f *testing.F) {
	routes := [][2]string{{"POST", "curves/"}, {"PUT", "curves/2/"}, {"POST", "drops/"}}
	for route := range routes {
		for _, seed := range []string{
			circleBody("new", 60, 90, 70),
			`{"label":"sql","points":[[-50,-20],[400,-20],[400,20],[50,20]],"bookmarks":[1]}`,
			`{"bookmarks":[1,1],"x":60,"y":1e-3,"add":true}`,
			`{"links":[{"url":"https://example.org","title":"x"}],"tags":["go","SQL"],"x":1e12,"y":-7}`,
		} {
			f.Add(uint(route), seed)
		}
	}
	shared := newTestServer(f, rebuilt(func(s *Server) { s.log = slog.New(slog.DiscardHandler) })).client("owner")
	seedLibrary(shared)
	f.Fuzz(func(t *testing.T, choice uint, body string) {
		api, route := shared.with("Accept", "application/json"), routes[choice%uint(len(routes))]
		api.t = t
		before := api.get("/api/export/").expect(http.StatusOK).body
		reply := api.do(route[0], "/api/diagrams/1/"+route[1], body)
		switch reply.status {
		case http.StatusOK, http.StatusCreated:
			checkSoundDiagram(t, reply)
			checkSoundDiagram(t, api.get("/api/diagrams/1/"))
			if step := reply.header.Get(respond.StepHeader); step != "" {
				api.post("/api/undo/", fmt.Sprintf(`{"step":%s}`, step)).expect(http.StatusOK, `"left":[]`)
			}
		case http.StatusBadRequest, http.StatusNotFound, http.StatusUnprocessableEntity:
			reply.expect(reply.status, `"detail"`)
		default:
			t.Fatalf("status %d: %s", reply.status, reply.body)
		}
		api.get("/api/export/").expect(http.StatusOK, before)
	})
}

// checkSoundDiagram wants it wellformed, with every dot inside its zone.
func checkSoundDiagram(t *testing.T, reply testReply) {
	t.Helper()
	var shown diagram.Drawing
	reply.decode(&shown)
	d, err := diagram.New(shown.Curves...)
	must(t, err)
	for _, item := range shown.Items {
		if zone := d.ZoneAt(diagram.Point{X: item.X, Y: item.Y}); !slices.Equal(zone, slices.Sorted(slices.Values(item.Tags))) {
			t.Fatalf("the dot %+v lies in %q", item, zone)
		}
	}
}
