package web

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/stream"
)

func TestLayoutRoutes(t *testing.T) {
	api := newTestServer(t).client("owner")
	seedLibrary(api)
	api.post("/api/bookmarks/", `{"url":"https://example.org","tag_names":["go","web"]}`).expect(http.StatusCreated)

	api.get("/api/topics/").expect(http.StatusOK, `"library":2`, `"tags":["go","web"]`)
	api.get("/api/tags/related/?tag=go").expect(http.StatusOK, `"name":"web","count":1,"together":1`)
	api.post("/api/previews/", `{"tags":["go","web"]}`).expect(http.StatusOK, `"placed":2`, "label_at").lacks(`"id"`)
	api.post("/api/diagrams/", `{"name":"x","tags":["go","web"],"mode":"exact"}`).expect(http.StatusCreated, `"tray":[]`, `"tags":["go","web"],"count":1`)
	api.post("/api/diagrams/1/layout/", nil).expect(http.StatusOK, `"tags":["go","sql"],"count":0`, `"empty_overlaps":1`)
	api.post("/api/diagrams/1/layout/", `{"drop_empty":true}`).expect(http.StatusOK, "Lay out").lacks(`"tags":["go","sql"],"count"`)
	api.post("/api/diagrams/1/layout/", `{"mode":"fast"}`).expect(http.StatusBadRequest, `"mode":[`)
	api.with("If-Match", "1").post("/api/diagrams/1/layout/", nil).expect(http.StatusPreconditionFailed)
	api.post("/api/diagrams/1/fit/", `{"tag":"web"}`).expect(http.StatusOK, `"label":"web"`)
	api.post("/api/diagrams/1/drill/", `{"tags":["go"]}`).expect(http.StatusCreated, `"scope":["go"],"tags":["web"]`)
	api.post("/api/diagrams/1/drill/", `{"tags":["go"]}`).expect(http.StatusOK, `"id":3`)
	api.do(http.MethodDelete, "/api/diagrams/1/curves/2/?relayout=yes", nil).expect(http.StatusOK).lacks(`"sql"`)
	api.post("/api/tags/3/merge/", `{"into":1}`).expect(http.StatusOK, `"name":"go"`)
	api.post("/api/diagrams/", `{"name":"x","curves":[`+circleBody("a", 0, 0, 500)+","+circleBody("b", 1000.5, 0, 500)+`]}`).
		expect(http.StatusUnprocessableEntity, "touching")
}

func TestARefusedCurveIsMendedOrPlacedOnRequest(t *testing.T) {
	api := newTestServer(t).client("owner")
	api.post("/api/diagrams/", `{"name":"x","curves":[`+circleBody("a", 0, 0, 100)+`]}`).expect(http.StatusCreated)
	const touching = `"label":"b","ellipse":{"cx":200,"cy":0,"rx":100,"ry":100,"angle":0}`

	api.post("/api/diagrams/1/verdict/", `{`+touching+`}`).expect(http.StatusOK, `"wellformed":false`).lacks("mended")
	api.post("/api/diagrams/1/verdict/", `{"mend":true,`+touching+`}`).expect(http.StatusOK, `"wellformed":false`, `"mended":{`)
	api.post("/api/diagrams/1/curves/", `{`+touching+`}`).expect(http.StatusUnprocessableEntity, "touching")
	api.post("/api/diagrams/1/curves/", `{"mend":true,`+touching+`}`).expect(http.StatusCreated, `"mended":true`)
	api.post("/api/diagrams/1/fit/", `{"replaces":2,"curve":{`+touching+`}}`).expect(http.StatusOK, `"label":"b"`)
	api.post("/api/diagrams/1/fit/", `{"curve":{"label":"c","points":[[0,0],[9,9],[9,0],[0,9]]}}`).
		expect(http.StatusUnprocessableEntity, "self-crossing")
}

func TestALayoutStreamsItsAnswerOrItsRefusal(t *testing.T) {
	plain := newTestServer(t).client("owner")
	seedLibrary(plain)
	api := plain.with("Accept", stream.MIMENDJSON)
	lastLine := func(reply testReply) testReply {
		lines := strings.Split(strings.TrimSpace(reply.body), "\n")
		reply.body = lines[len(lines)-1]
		return reply
	}
	lastLine(api.post("/api/diagrams/1/layout/", nil)).expect(http.StatusOK, `"change":{`, `"curves":[{`)

	tags := make([]string, 400)
	for i := range tags {
		tags[i] = fmt.Sprint("tag", i)
	}
	lastLine(api.post("/api/previews/", map[string]any{"tags": tags, "mode": "exact"})).expect(http.StatusOK, `"status":422`, `"limit":true`)
}

func TestAClientThatLeavesCancelsItsJob(t *testing.T) {
	cancelled := make(chan error, 1)
	server := newTestServer(t, func(s *Server) {
		s.app.Get("/api/endless/", func(c *fiber.Ctx) error {
			s.streamer().Job(c, func(ctx context.Context, _ func(done, total int)) (any, error) {
				<-ctx.Done()
				cancelled <- ctx.Err()
				return nil, ctx.Err()
			})
			return nil
		})
	})
	api := server.client("owner")
	response := api.open(http.MethodGet, "/api/endless/", nil)
	must(t, response.Body.Close())
	if err := <-cancelled; err != context.Canceled { //nolint:errorlint // a context's own error is never wrapped
		t.Errorf("the job ended with %v", err)
	}
}
