package web

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/respond"
	"github.com/eulermark/eulermark/web/internal/shares"
)

var sharedFormats = []string{"json", "netscape", "pinboard-json", "pinboard-xml", "xbel", "csv", "markdown"}

// sharedFileSuffixes walks the router, so that a new route is tested too.
// It leaves out the stream, the catch-all, and the icons and revealed dots, which need a query and have tests of their own.
func (ts *testServer) sharedFileSuffixes() (suffixes []string) {
	for _, route := range ts.app.GetRoutes(true) {
		if !strings.HasPrefix(route.Path, shares.Prefix) {
			continue
		}
		if !fiber.IsMethodSafe(route.Method) {
			ts.t.Fatalf("visitors can change nothing, but there is %s %s", route.Method, route.Path)
		}
		suffix := strings.TrimPrefix(route.Path, shares.Prefix+":key")
		if route.Method == http.MethodGet && suffix != "/events" && suffix != "/dots" && suffix != "/*" && !strings.HasPrefix(suffix, payload.IconFolder) {
			suffixes = append(suffixes, suffix)
		}
	}
	for _, format := range sharedFormats {
		suffixes = append(suffixes, "/export?format="+format)
	}
	return suffixes
}

type digestStream struct{ *bufio.Scanner }

// follow opens a share's stream and reads its first event.
func (c *testClient) follow(path string) (stream digestStream, digest string) {
	c.t.Helper()
	response := c.open(http.MethodGet, path+"/events", nil) //nolint:bodyclose // the test's context ends it
	stream = digestStream{bufio.NewScanner(response.Body)}
	if digest = stream.next(); digest == "" {
		c.t.Fatalf("the stream has status %d and no event", response.StatusCode)
	}
	return stream, digest
}

// next returns the next event, or nothing once the stream is closed.
func (s digestStream) next() string {
	for s.Scan() {
		if digest, isEvent := strings.CutPrefix(s.Text(), "data: "); isEvent {
			return digest
		}
	}
	return ""
}

func TestNoSharedReplyHasWhatIsHidden(t *testing.T) {
	ts := newTestServer(t)
	owner, visitor := ts.client("owner"), ts.stranger()
	seedShared(owner)
	live := owner.share(nil)
	innocent := visitor.get(live + "/preview.png").expect(http.StatusOK).body

	for i, fields := range []string{
		`"url":"https://example.com/marker-withdrawn","tag_names":["topic","sql"]`,
		`"url":"https://example.com/marker-archived","tag_names":["topic","sql"]`,
		`"url":"https://example.com/marker-parked","tag_names":["topic"]`,
		`"url":"https://example.com/marker-private","tag_names":["topic","go","sql"],"shared":false`,
		`"url":"file:///marker-local","tag_names":["topic","go"]`,
		`"url":"https://example.com/marker-undrawn","tag_names":["topic","marker-tag"]`,
		`"url":"https://example.com/marker-unscoped","tag_names":["go"]`,
		`"url":"zotero://select/marker-app","tag_names":["topic","go"]`,
	} {
		owner.post("/api/bookmarks/", `{"title":"marker title","description":"marker description","shared":true,`+fields+`}`).
			expect(http.StatusCreated, fmt.Sprintf(`"id":%d`, i+2))
	}
	owner.post("/api/bookmarks/3/archive/", nil).expect(http.StatusNoContent)
	owner.post("/api/diagrams/1/drops/", `{"bookmarks":[4],"x":0,"y":300}`).expect(http.StatusOK, "marker-parked")
	owner.do(http.MethodPatch, "/api/bookmarks/1/", `{"notes":"marker notes","tag_names":["topic","go","marker-tag"]}`).expect(http.StatusOK)

	frozen := owner.share(`{"frozen":true}`)
	for _, path := range []string{live, frozen} {
		for _, suffix := range ts.sharedFileSuffixes() { // fills the cache while bookmark 2 is public
			if reply := visitor.get(path + suffix).expect(http.StatusOK); !strings.HasSuffix(suffix, ".png") {
				reply.expect(http.StatusOK, "marker-withdrawn")
			}
		}
	}
	owner.do(http.MethodPatch, "/api/bookmarks/2/", `{"shared":false}`).expect(http.StatusOK)

	for i, path := range []string{live, frozen} {
		for _, suffix := range ts.sharedFileSuffixes() {
			reply := visitor.get(path + suffix).expect(http.StatusOK)
			if !strings.HasSuffix(suffix, ".png") {
				reply.expect(http.StatusOK, "example.com/tour").lacks(hiddenMarkers...)
			}
		}
		if visitor.get(path+"/preview.png").body != innocent {
			t.Errorf("hidden bookmarks change the picture of share %d", i)
		}
		copier := ts.client(fmt.Sprint("copier", i))
		copier.post("/api/copies/", copyBody(path)).expect(http.StatusCreated)
		copier.get("/api/export/").expect(http.StatusOK, "A tour").lacks(hiddenMarkers...)
	}
	ts.loggedIn("owner").get(live).expect(http.StatusOK, "A tour").lacks(hiddenMarkers...)
	for _, file := range []string{"diagram.svg", "offline.html"} {
		owner.get("/api/diagrams/1/"+file).expect(http.StatusOK, "A tour").lacks(hiddenMarkers...)
	}
}

var hiddenMarkers = []string{"marker-", "marker title", "marker description", "marker notes"}

func TestAnEndedShareIsGoneFromEveryRoute(t *testing.T) {
	for name, ending := range map[string]struct {
		lasts   time.Duration
		deletes string
	}{
		"revoked":         {lasts: time.Hour, deletes: sharesPath + "1/"},
		"scope deleted":   {lasts: time.Hour, deletes: "/api/tags/1/"},
		"diagram deleted": {lasts: time.Hour, deletes: "/api/diagrams/1/"},
		"expired":         {lasts: 3 * time.Second},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ts := newTestServer(t)
			owner, visitor := ts.client("owner"), ts.stranger()
			seedShared(owner)
			path := owner.share(fiber.Map{"expires": time.Now().Add(ending.lasts)})
			stream, _ := visitor.follow(path)
			visitor = visitor.with("If-None-Match", visitor.get(path).expect(http.StatusOK).header.Get("ETag"))
			if ending.deletes != "" {
				owner.do(http.MethodDelete, ending.deletes, nil).expect(http.StatusNoContent)
			}
			if digest := stream.next(); digest != "" {
				t.Fatalf("the stream goes on with %s", digest)
			}
			for _, suffix := range append(ts.sharedFileSuffixes(), "/events", "/other") {
				visitor.get(path+suffix).expect(http.StatusNotFound).lacks("A tour", "Reading list")
			}
			ts.client("ada").post("/api/copies/", copyBody(path)).expect(http.StatusNotFound)
		})
	}
}

func TestADropReachesVisitors(t *testing.T) {
	ts := newTestServer(t)
	owner, visitor := ts.client("owner"), ts.stranger()
	seedShared(owner)
	path := owner.share(nil)
	stream, before := visitor.follow(path)
	first := visitor.get(path+"/data").expect(http.StatusOK, `"tags":["go"],"count":1`).hasHeader("Cache-Control", "no-cache")
	returning := visitor.with("If-None-Match", first.header.Get("ETag"))
	returning.get(path + "/data").expect(http.StatusNotModified)

	packed, err := gzip.NewReader(strings.NewReader(visitor.with("Accept-Encoding", "gzip").get(path + "/data").body))
	must(t, err)
	if unpacked, err := io.ReadAll(packed); err != nil || string(unpacked) != first.body {
		t.Fatalf("the packed reply differs: %v", err)
	}

	owner.post("/api/diagrams/1/drops/", `{"bookmarks":[1],"x":170,"y":5}`).expect(http.StatusOK)
	if after := stream.next(); after == before || after == "" {
		t.Fatalf("the digest went from %q to %q", before, after)
	}
	returning.get(path+"/data").expect(http.StatusOK, `"tags":["sql"],"count":1`)
}

func TestHostileTextStaysTextInShares(t *testing.T) {
	const hostile = `</title></noscript></script>]]>"'><img src=x onerror=alert(1)>&lt;`
	ts := newTestServer(t)
	owner, visitor := ts.client("owner"), ts.stranger()
	seedShared(owner)
	owner.post("/api/diagrams/1/curves/", circleBody(`"'&lt;`, 0, 400, 50)).expect(http.StatusCreated)
	owner.post("/api/bookmarks/", fiber.Map{
		"shared": true,
		"url":    `https://example.com/?"><img/src=x>`, "title": hostile, "description": hostile + "\uffff", "tag_names": []string{"topic", `"'&lt;`},
	}).expect(http.StatusCreated)
	path := owner.share(fiber.Map{"title": hostile})

	for _, suffix := range []string{"", "/embed", "/offline.html", "/diagram.svg", "/feed.xml", "/data", "/export?format=netscape"} {
		visitor.get(path+suffix).expect(http.StatusOK, "onerror").lacks("<img src=x", "<img/src")
	}
	svg := xml.NewDecoder(strings.NewReader(visitor.get(path + "/diagram.svg").body))
	var err error
	for err == nil {
		_, err = svg.Token()
	}
	if !errors.Is(err, io.EOF) {
		t.Errorf("the SVG is malformed: %v", err)
	}
	var feed shares.AtomFeed
	must(t, xml.Unmarshal([]byte(visitor.get(path+"/feed.xml").body), &feed))
	var data payload.Shared
	visitor.get(path + "/data").decode(&data)
	for _, got := range []string{feed.Title, feed.Entries[0].Title, data.Name, data.Bookmarks[0].Title} {
		if got != hostile {
			t.Errorf("the text came back as %q", got)
		}
	}
}

func TestOnlyTheEmbedMayBeFramed(t *testing.T) {
	ts := newTestServer(t)
	owner := ts.client("owner")
	seedShared(owner)
	path := owner.share(nil)
	for _, suffix := range append(ts.sharedFileSuffixes(), "/other") {
		reply := ts.stranger().get(path+suffix).hasHeader("Referrer-Policy", "no-referrer").hasHeader("X-Robots-Tag", "noindex").
			hasHeader("Set-Cookie", "")
		policy, mayBeFramed := reply.header.Get("Content-Security-Policy"), suffix == "/embed"
		if strings.Contains(policy, "frame-ancestors 'none'") == mayBeFramed || (reply.header.Get("X-Frame-Options") == "DENY") == mayBeFramed ||
			!strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "sandbox") != (suffix == "/diagram.svg") {
			t.Errorf("%q has the headers %v", suffix, reply.header)
		}
	}
	owner.get("/api/diagrams/1/diagram.svg").hasHeader("Content-Security-Policy", respond.PicturePolicy)
}

func TestOneVisitorsPageNeverReachesAnother(t *testing.T) {
	ts := newTestServer(t, behindProxy)
	owner, ada := ts.client("owner"), ts.loggedIn("ada")
	seedShared(owner)
	path, token := owner.share(nil), ada.csrfTokenAt("/")

	ada.get(path).expect(http.StatusOK, token).hasHeader("Cache-Control", "no-store")
	ada.get(path + "/embed").expect(http.StatusOK).lacks(token)
	for _, suffix := range []string{"", "/embed", "/feed.xml"} {
		ts.stranger().with("X-Forwarded-Host", "forged.example").get(path+suffix).expect(http.StatusOK, "forged.example")
		ts.stranger().get(path+suffix).expect(http.StatusOK, ts.url+path).lacks("forged.example", token)
	}
	ts.stranger().with("Cookie", auth.LoginCookie+"=stale").get(path).expect(http.StatusOK).hasHeader("Cache-Control", "no-cache")
}

func TestLinksUseTheServersURL(t *testing.T) {
	ts := newTestServer(t, rebuilt(func(s *Server) { s.config.URL = "https://marks.example.org" }))
	owner := ts.client("owner").with("X-Forwarded-Host", "forged.example")
	seedShared(owner)
	path := owner.share(nil)
	for _, asked := range []string{sharesPath, path, path + "/feed.xml"} {
		owner.get(asked).expect(http.StatusOK, "https://marks.example.org"+path).lacks("forged.example")
	}
}

func TestAFailedVisitLogsNoKey(t *testing.T) {
	var log bytes.Buffer
	ts := newTestServer(t, rebuilt(func(s *Server) { s.log = slog.New(slog.NewTextHandler(&log, nil)) }))
	owner := ts.client("owner")
	seedShared(owner)
	path := owner.share(nil)
	must(t, ts.store.Close())
	ts.stranger().get(path + "/data").expect(http.StatusInternalServerError)
	must(t, ts.Shutdown(t.Context()))
	if text := log.String(); !strings.Contains(text, "/s/:key/data") || strings.Contains(text, path[len(shares.Prefix):]) {
		t.Errorf("the log is %q", text)
	}
}
