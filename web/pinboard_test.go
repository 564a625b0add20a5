package web

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"log/slog"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/importers/pinboardpost"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/pinboard"
)

// newPinboard returns a client of a library with three posts, the oldest of them archived.
func newPinboard(t *testing.T) (*testServer, *testClient) {
	ts := newTestServer(t)
	api := ts.client("owner")
	for _, body := range []string{
		`{"url":"https://a.example/","title":"A <&\"> \u0001","description":"one\ntwo","notes":"my note","is_archived":true,
			"shared":false,"unread":true,"tag_names":["machine learning","go"],"date_added":"2020-01-01T00:00:00Z"}`,
		`{"url":"https://b.example/","title":"B","shared":true,"tag_names":["machine_learning","go"],"date_added":"2020-01-02T00:00:00Z"}`,
		`{"url":"https://b.example/c","shared":true,"tag_names":["to read"],"date_added":"2020-01-02T23:59:59Z"}`,
	} {
		api.post("/api/bookmarks/", body).expect(http.StatusCreated)
	}
	return ts, api
}

func keyOf(api *testClient) string {
	return strings.TrimPrefix(api.header.Get("Authorization"), "Token ")
}

func TestPinboardReplyShapes(t *testing.T) {
	_, api := newPinboard(t)
	api.post("/api/tags/", `{"name":"unused"}`).expect(http.StatusCreated)
	for _, c := range []struct{ call, inXML, inJSON string }{
		{"posts/update?", `<update time="20`, `{"update_time":"20`},
		{"posts/get?url=https://B.example", `<posts dt="2020-01-02T00:00:00Z" user="owner"><post href="https://b.example/" description="B"`,
			`{"date":"2020-01-02T00:00:00Z","user":"owner","posts":[{"href":"https://b.example/","description":"B","extended":"","meta":"`},
		{"posts/get?url=https://none.example", `user="owner" />`, `"posts":[]`},
		{"posts/recent?tag=to_read", `shared="yes" toread="no" tag="to_read" />`, `"shared":"yes","toread":"no","tags":"to_read"}]}`},
		{"posts/all?tag=%3Cnone", `<posts user="owner" tag="&lt;none">`, `[]`},
		{"posts/all?tag=go", `hash="5f50e61a5170ff67d8dc8b195e0d7d20"`, `"hash":"5f50e61a5170ff67d8dc8b195e0d7d20"`},
		{"posts/dates?", `<date date="2020-01-02" count="2" /><date date="2020-01-01" count="1" />`, `"dates":{"2020-01-01":1,"2020-01-02":2}`},
		{"posts/dates?tag=to_read", `tag="to_read"><date date="2020-01-02" count="1" /></dates>`, `"tag":"to_read","dates":{"2020-01-02":1}`},
		{"posts/suggest?url=https://b.example/c", `<suggested><recommended>to_read</recommended><recommended>go<`,
			`[{"popular":[]},{"recommended":["to_read","go","machine_learning"]}]`},
		{"posts/suggest?url=https://b.exam", `<suggested></suggested>`, `{"recommended":[]}`},
		{"tags/get?", `<tags><tag tag="go" count="2" />`, `{"go":2,"machine_learning":1,"machine_learning_2":1,"to_read":1}`},
		{"user/api_token/?", "<result>" + keyOf(api) + "</result>", `{"result":"` + keyOf(api) + `"}`},
		{"notes/list?", "<notes></notes>", `{"count":0,"notes":[]}`},
		{"posts/add?url=https://b.example/", `<result code="done" />`, `{"result_code":"done"}`},
		{"tags/rename?old=go&new=", `>done</result>`, `{"result":"done","result_code":"done"}`},
	} {
		api.get("/v1/"+c.call).expect(http.StatusOK, xml.Header, c.inXML).lacks("my note")
		api.get("/v1/"+c.call+"&format=json").expect(http.StatusOK, c.inJSON).decode(new(any))
	}
}

func TestPinboardFilters(t *testing.T) {
	_, api := newPinboard(t)
	letters := map[string]string{"https://a.example/": "a", "https://b.example/": "b", "https://b.example/c": "c"}
	for call, want := range map[string]string{
		"all":                                  "cba",
		"all?start=1":                          "ba",
		"all?start=1&results=1&meta=1":         "b",
		"all?start=9":                          "",
		"all?fromdt=2020-01-02T00:00:00Z":      "cb",
		"all?todt=2020-01-02T01:00:00%2B01:00": "ba",
		"all?tag=GO":                           "ba",
		"all?tag=machine_learning":             "b",
		"all?tag=go+Machine_Learning_2":        "a",
		"all?tag=go&tag=to_read":               "",
		"get":                                  "cb",
		"get?tag=machine_learning_2":           "a",
		"get?tag=none":                         "",
		"get?dt=2020-01-01":                    "a",
		"get?dt=2020-01-02T12:00:00Z&tag=go":   "b",
		"recent":                               "cba",
		"recent?count=2":                       "cb",
	} {
		var reply pinboard.Posts
		must(t, xml.Unmarshal([]byte(api.get("/v1/posts/"+call).expect(http.StatusOK).body), &reply))
		if got := strings.Join(lists.Map(reply.Posts, func(p pinboardpost.Post) string { return letters[string(p.URL)] }), ""); got != want {
			t.Errorf("%s lists %q, want %q", call, got, want)
		}
	}
}

func TestPinboardRefusalsChangeNothing(t *testing.T) {
	_, api := newPinboard(t)
	history := api.get("/api/history/").body
	const add = "posts/add?url=https://new.example&description=New"
	for call, code := range map[string]string{
		"posts/add?description=New":                                "missing url",
		"posts/add?url=https://new.example&tags=new":               "missing description",
		"posts/add?url=https://b.example&description=x&replace=no": "item already exists",
		add + "&shared=perhaps":                                    "shared must be yes or no",
		add + "&dt=yesterday":                                      "dt must be a time",
		add + "&tags=fine+" + strings.Repeat("x", 256):             "the tag",
		"posts/delete?":                                            "missing url",
		"posts/delete?url=https://new.example":                     "item not found",
		"posts/suggest?":                                           "missing url",
		"posts/all?start=-1":                                       "start must be a whole number",
		"posts/all?tag=" + strings.Repeat("a+", 101):               "a filter can have at most",
		"tags/delete?":                                             "missing tag",
		"tags/delete?tag=none":                                     "item not found",
		"tags/rename?old=go":                                       "missing new",
		"tags/rename?old=go&new=a,b":                               "the tag",
	} {
		api.get("/v1/"+call+"&format=json").expect(http.StatusOK, `"result_code":"`+code)
		api.get("/v1/"+call).expect(http.StatusOK, `<result code="`+code)
	}
	api.do(http.MethodHead, "/v1/"+add, nil).expect(http.StatusNotFound)
	api.get("/v1/posts/none").expect(http.StatusNotFound, "<result code")
	api.get("/api/history/").expect(http.StatusOK, history)
}

func TestPinboardRoundTripChangesNothing(t *testing.T) {
	_, api := newPinboard(t)
	history := api.get("/api/history/").body
	var inXML pinboard.Posts
	var inJSON []pinboardpost.Post
	must(t, xml.Unmarshal([]byte(api.get("/v1/posts/all").body), &inXML))
	api.get("/v1/posts/all?format=json").decode(&inJSON)
	if len(inXML.Posts) != 3 || len(inJSON) != 3 {
		t.Fatalf("listed %v and %v", inXML.Posts, inJSON)
	}
	for _, p := range append(inJSON, inXML.Posts...) {
		query := url.Values{
			"url": {string(p.URL)}, "description": {string(p.Title)}, "extended": {string(p.Text)}, "tags": {" " + string(p.Tags)},
			"dt": {string(p.Time)}, "shared": {string(p.Shared)}, "toread": {string(p.Unread)},
		}
		api.get("/v1/posts/add?"+query.Encode()).expect(http.StatusOK, `"done"`)
	}
	api.get("/api/history/").expect(http.StatusOK, history)
}

func TestEachPinboardWriteIsOneStep(t *testing.T) {
	ts, api := newPinboard(t)
	other := ts.client("other")
	before := api.get("/v1/posts/all").body
	for _, c := range []struct{ call, look, want string }{
		{"posts/add?url=https://a.example&description=New&dt=2024-01-01", "1/", `"title":"New","description":"one\ntwo","notes":"my note",` +
			`"tag_names":["go","machine learning"],"is_archived":true,"unread":true,"shared":false,"date_added":"2020-01-01T`},
		{"posts/add?url=https://a.example&extended=&tags=&toread=no", "1/", `"description":"","notes":"my note","tag_names":[],"is_archived":true,"unread":false`},
		{"posts/add?url=https://d.example&description=D&tags=TO_READ,x&shared=no&dt=2019-01-01T02:00:00%2B02:00", "?q=d.example",
			`"tag_names":["to read","x"],"is_archived":false,"unread":false,"shared":false,"date_added":"2019-01-01T00:00:00Z"`},
		{"posts/add?url=https://d.example&description=D&dt=2999-01-01", "?q=d.example", `"shared":true,"date_added":"20`},
		{"posts/delete?url=https://a.example", "archived/", `"count":0`},
		{"tags/delete?tag=machine_learning_2", "1/", `["go"]`},
		{"tags/rename?old=Machine_Learning_2&new=ml", "1/", `["go","ml"]`},
		{"tags/rename?old=to_read&new=To_Read", "3/", `["To Read"]`},
		{"tags/rename?old=machine_learning&new=machine_learning_2", "2/", `["go","machine learning"]`},
	} {
		other.get("/v1/" + c.call).expect(http.StatusOK)
		api.get("/v1/posts/all").expect(http.StatusOK, before)
		updated := api.get("/v1/posts/update").body
		api.get("/v1/"+c.call).expect(http.StatusOK, `"done"`)
		api.get("/api/bookmarks/"+c.look).expect(http.StatusOK, c.want)
		api.get("/v1/posts/update").expect(http.StatusOK).lacks(updated)
		api.post("/api/undo/", nil).expect(http.StatusOK)
		api.get("/v1/posts/all").expect(http.StatusOK, before)
	}
	other.get("/v1/posts/all").expect(http.StatusOK).lacks("b.example")
	other.get("/v1/tags/get").expect(http.StatusOK).lacks("machine")
}

func TestPinboardTakesAFormAndSignsChanges(t *testing.T) {
	_, api := newPinboard(t)
	var before, after pinboard.Posts
	api.get("/v1/posts/recent?format=json").decode(&before)
	api.postForm("/v1/posts/add", "url", "https://b.example/c", "tags", "new", "format", "json").expect(http.StatusOK, `{"result_code":"done"}`)
	api.get("/v1/posts/recent?format=json").decode(&after)
	if after.Posts[0].Tags != "new" || after.Posts[0].Meta == before.Posts[0].Meta || after.Posts[1] != before.Posts[1] {
		t.Errorf("from %v to %v", before, after)
	}
}

func TestPinboardNeedsAToken(t *testing.T) {
	ts, api := newPinboard(t)
	const call = "/v1/posts/get?url=https://b.example"
	basic := func(password string) *testClient {
		return ts.stranger().with("Authorization", "Basic "+base64.StdEncoding.EncodeToString([]byte("owner:"+password)))
	}
	basic(keyOf(api)).get(call).expect(http.StatusOK, "b.example")
	basic("of a proxy").get(call+"&auth_token=owner:"+keyOf(api)).expect(http.StatusOK, "b.example")
	ts.stranger().get(call + "&auth_token=owner:" + keyOf(ts.client("other"))).expect(http.StatusOK).lacks("b.example")
	ts.stranger().get(call+"&auth_token=owner:wrong").expect(http.StatusUnauthorized, "<result code")
	for _, client := range []*testClient{basic("wrong"), ts.loggedIn("owner"), basic(keyOf(api)).with("Sec-Fetch-Site", "cross-site")} {
		client.get("/v1/posts/delete?url=https://b.example").expect(http.StatusUnauthorized)
	}
	for agent, isAsked := range map[string]bool{"Python-urllib/3": true, "Mozilla/5.0": false} {
		if got := ts.stranger().with("User-Agent", agent).get(call).header.Get("WWW-Authenticate"); (got != "") != isAsked {
			t.Errorf("%s is sent the challenge %q", agent, got)
		}
	}
	api.get(call).expect(http.StatusOK, "b.example")
}

func TestPinboardLogsNoToken(t *testing.T) {
	var log bytes.Buffer
	ts := newTestServer(t, rebuilt(func(s *Server) { s.log = slog.New(slog.NewTextHandler(&log, nil)) }))
	key := keyOf(ts.client("owner"))
	must(t, ts.store.Close())
	ts.stranger().get("/v1/posts/all?auth_token=owner:"+key).expect(http.StatusInternalServerError, "something went wrong")
	if text := log.String(); !strings.Contains(text, "request failed") || strings.Contains(text, key) {
		t.Errorf("the log is %q", text)
	}
}

func BenchmarkPinboardAt100000(b *testing.B) {
	ts := newTestServer(b)
	var batch store.Batch
	for i := range 100_000 {
		batch.Bookmarks = append(batch.Bookmarks, store.Bookmark{
			URL: fmt.Sprint("https://example.org/", i), Title: fmt.Sprint("Page ", i),
			Tags: []string{fmt.Sprint("topic ", i%50), fmt.Sprint("tag", i%5000), fmt.Sprint("group", i%7)},
		})
	}
	_, err := ts.store.Library(ts.accountNamed("owner").ID).Import(b.Context(), batch, store.ImportOptions{})
	must(b, err)
	api := ts.client("owner")
	for _, call := range []string{"all", "all?format=json", "all?start=99000&results=1000", "recent", "add?url=https://example.org/1&tags=a+b"} {
		b.Run(call, func(b *testing.B) {
			for b.Loop() {
				api.get("/v1/posts/" + call).expect(http.StatusOK)
			}
		})
	}
}
