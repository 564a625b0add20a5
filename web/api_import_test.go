package web

import (
	"bytes"
	"encoding/json"
	"mime/multipart"
	"net/http"
	"strconv"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/web/internal/jsonapi"
	"github.com/eulermark/eulermark/web/internal/respond"
	"github.com/eulermark/eulermark/web/internal/stream"
)

const importFixture = `<!DOCTYPE NETSCAPE-Bookmark-file-1>
<DL><p>
<DT><H3>Reading</H3>
<DL><p>
<DT><A HREF="https://a.test/" TAGS="go">A</A>
<DT><A HREF="javascript:alert(1)">B</A>
</DL><p>
</DL><p>
`

// postImportForm sends pairs of name and value in their order.
func postImportForm(t *testing.T, client *testClient, pairs ...string) testReply {
	t.Helper()
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for i := 0; i < len(pairs); i += 2 {
		must(t, form.WriteField(pairs[i], pairs[i+1]))
	}
	must(t, form.Close())
	return client.with("Content-Type", form.FormDataContentType()).post("/api/imports/", &body)
}

func TestImportReportsAndCanBeUndone(t *testing.T) {
	ts := newTestServer(t)
	client := ts.client("owner")
	client.post("/api/imports/?dry_run=true", importFixture).expect(http.StatusOK, `"dry_run":true`, `"added":1`, `"step":0`)
	client.get("/api/export/").expect(http.StatusOK, `"bookmarks":[]`)

	var report jsonapi.ImportReportJSON
	reply := client.post("/api/imports/?name=mine.html", importFixture).expect(http.StatusOK, `"new_tags":["go","Reading"]`).lacks("null")
	reply.decode(&report)
	if report.Added != 1 || len(report.Skipped) != 1 || reply.header.Get(respond.StepHeader) != strconv.FormatInt(report.Step, 10) {
		t.Errorf("%+v, %v", report, reply.header)
	}
	client.post("/api/imports/", importFixture).expect(http.StatusOK, `"added":0`, `"unchanged":1`, `"step":0`)
	ts.client("other").get("/api/export/").expect(http.StatusOK).lacks("a.test")
	client.post("/api/undo/", map[string]int64{"step": report.Step}).expect(http.StatusOK, "mine.html")
	client.get("/api/export/").expect(http.StatusOK).lacks("a.test", "Reading")
}

func TestImportTakesAFormWithFieldsAfterTheFile(t *testing.T) {
	client := newTestServer(t).client("owner")
	postImportForm(t, client, "file", importFixture, "folders", "ignore", "dry_run", "1").
		expect(http.StatusOK, `"new_tags":["go"]`, `"step":0`)
	postImportForm(t, client, "folders", "tags").expect(http.StatusBadRequest, "no file")
	postImportForm(t, client, "file", importFixture, "file", importFixture).expect(http.StatusBadRequest, "one file")
	postImportForm(t, client, "file", importFixture, "encoding", "gbk").expect(http.StatusBadRequest, "before the file")
	client.with("Content-Type", "multipart/form-data; boundary=b").
		post("/api/imports/", "--b\r\nContent-Disposition: form-data; name=file\r\n\r\n"+importFixture).
		expect(http.StatusBadRequest, "multipart")
	client.get("/api/export/").expect(http.StatusOK, `"bookmarks":[]`)
}

func TestImportRefusals(t *testing.T) {
	ts := newTestServer(t)
	client := ts.client("owner")
	for _, c := range []struct{ query, body, cause string }{
		{"", "", "empty"},
		{"", "a shopping list", "known format"},
		{"", `<DT><A HREF="/relative">A</A>`, "/relative"},
		{"?folders=keep", importFixture, "tags or ignore"},
		{"?dry_run=maybe", importFixture, "true or false"},
		{"?encoding=morse", importFixture, "not a known encoding"},
	} {
		client.post("/api/imports/"+c.query, c.body).expect(http.StatusBadRequest, c.cause)
	}
	ts.stranger().post("/api/imports/", importFixture).expect(http.StatusUnauthorized)
	ts.stranger().get("/api/export/").expect(http.StatusUnauthorized)
	client.get("/api/export/").expect(http.StatusOK, `"bookmarks":[],"tags":[]`)
}

func TestTheLimitOnImportsCanBeLowered(t *testing.T) {
	const limit = 1 << 20
	ts := newTestServer(t, rebuilt(func(s *Server) { s.config.MaxImportBytes = limit }))
	client := ts.client("owner")
	largest := importFixture + strings.Repeat("\n", limit-len(importFixture))
	postImportForm(t, client, "file", largest).expect(http.StatusOK)
	postImportForm(t, client, "file", largest+"\n").expect(http.StatusRequestEntityTooLarge, "larger than 1 MB")
}

func TestImportStreamsProgress(t *testing.T) {
	client := newTestServer(t).client("owner").with("Accept", stream.MIMENDJSON)
	lines := strings.Split(strings.TrimSpace(client.post("/api/imports/", importFixture).expect(http.StatusOK).body), "\n")
	var report jsonapi.ImportReportJSON
	must(t, json.Unmarshal([]byte(lines[len(lines)-1]), &report))
	if lines[0] != `{"done":2,"total":2}` || report.Added != 1 || report.Step == 0 {
		t.Errorf("%q", lines)
	}
	client.post("/api/imports/", `<DT><A HREF="/relative">A</A>`).expect(http.StatusOK, `"status":400`, "/relative").lacks(`"added"`)
}

func TestExportIsADownload(t *testing.T) {
	client := newTestServer(t).client("owner")
	client.post("/api/imports/", importFixture).expect(http.StatusOK)
	reply := client.get("/api/export/?format=netscape").expect(http.StatusOK, `HREF="https://a.test/"`, `TAGS="go,Reading"`)
	if got := reply.header.Get("Content-Disposition"); !strings.HasPrefix(got, "attachment") || !strings.HasSuffix(got, `.html"`) {
		t.Errorf("Content-Disposition: %s", got)
	}
	client.get("/api/export/?format=pdf").expect(http.StatusBadRequest, "json, netscape")
}

func TestSampleLoadsOnce(t *testing.T) {
	client := newTestServer(t).client("owner")
	first := client.post("/api/sample/", nil).expect(http.StatusCreated, `{"diagrams":[1]}`)
	before := client.get("/api/export/").expect(http.StatusOK, "https://go.dev/").body
	client.post("/api/sample/", nil).expect(http.StatusCreated, first.body)
	client.get("/api/export/").expect(http.StatusOK, before)
}
