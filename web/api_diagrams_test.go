package web

import (
	"net/http"
	"testing"
)

func TestEveryWriteBelowADiagramRefusesAnOldRevision(t *testing.T) {
	api := newTestServer(t).client("owner")
	seedShared(api)
	api.share(nil)
	api.with("If-Match", `"1"`).walk(`
		412 PATCH /api/diagrams/1/ {"name":"Late"}
		412 DELETE /api/diagrams/1/
		412 POST /api/diagrams/1/curves/ {"label":"c","points":[[500,0],[590,0],[550,70]]}
		412 PUT /api/diagrams/1/curves/1/ {"label":"go","points":[[500,0],[590,0],[550,70]]}
		412 DELETE /api/diagrams/1/curves/1/
		412 DELETE /api/diagrams/1/curves/1/?relayout=yes
		412 POST /api/diagrams/1/drops/ {"bookmarks":[1],"x":60,"y":0}
		412 POST /api/diagrams/1/unpark/ {"bookmarks":[1]}
		412 POST /api/diagrams/1/layout/
		412 POST /api/diagrams/1/tidy/
		412 POST /api/diagrams/1/fit/ {"tag":"c"}
		412 POST /api/diagrams/1/drill/ {"tags":["go"]}
		412 POST /api/diagrams/1/shares/
		412 DELETE /api/diagrams/1/shares/1/`)

	current := api.with("If-Match", api.get("/api/diagrams/1/").header.Get("ETag"))
	current.post(sharesPath, nil).expect(http.StatusCreated)
	current.walk(`204 DELETE /api/diagrams/1/shares/1/`)
}
