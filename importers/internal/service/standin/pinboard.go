package standin

import (
	"cmp"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"html"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/importers/internal/service"
)

const pinboardLongestRequest = 3000

// Pinboard starts a server with Pinboard's API. Adding a known URL blanks whatever is not sent again,
// failures come with status 200, long requests get 414, tags come escaped and empty titles as false.
func Pinboard(t testing.TB) *Server {
	return start(t, func(s *Server) http.Handler { return newPinboard(s, false) })
}

// Delicious is like Pinboard, but knows only XML and Basic authentication.
func Delicious(t testing.TB) *Server {
	return start(t, func(s *Server) http.Handler { return newPinboard(s, true) })
}

type pinboard struct {
	*Server
	old bool
}

func newPinboard(s *Server, old bool) http.Handler {
	s.isWrite = func(r *http.Request) bool {
		return r.URL.Path == "/v1/posts/add" || r.URL.Path == "/v1/posts/delete"
	}
	return pinboard{s, old}
}

func (p pinboard) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	user, password, _ := r.BasicAuth()
	if user+":"+password != Token && (p.old || query.Get("auth_token") != Token) {
		http.Error(w, "Not accepted: "+r.RequestURI, http.StatusUnauthorized)
		return
	}
	if len(r.RequestURI) > pinboardLongestRequest {
		http.Error(w, "Too long: "+r.RequestURI, http.StatusRequestURITooLong)
		return
	}
	var value any
	var element string
	result := func(code string) {
		value, element = object{"result_code": code}, fmt.Sprintf("<result code=%q/>", code)
	}
	switch r.URL.Path {
	case "/v1/posts/update":
		value, element = object{"update_time": p.updated()}, fmt.Sprintf("<update time=%q/>", p.updated())
	case "/v1/posts/add":
		result(p.add(query))
	case "/v1/posts/delete":
		result(map[bool]string{true: "done", false: "item not found"}[p.remove(p.byURL(query.Get("url")))])
	case "/v1/posts/get":
		var found records
		if record := p.byURL(query.Get("url")); record != nil {
			found = append(found, record)
		}
		value, element = object{"user": "ann", "posts": postsJSON(found)}, postsXML(found)
	case "/v1/posts/all":
		newest := slices.Clone(p.records)
		slices.Reverse(newest)
		page := p.page(newest, number(r, "start", 0), number(r, "results", math.MaxInt))
		value, element = postsJSON(page), postsXML(page)
	default:
		http.NotFound(w, r)
		return
	}
	if query.Get("format") == "json" && !p.old {
		send(w, http.StatusOK, value)
		return
	}
	fmt.Fprint(w, `<?xml version="1.0" encoding="UTF-8"?>`+"\n"+element)
}

// updated is a time that moves with any change, however it was made.
func (p pinboard) updated() string {
	state, _ := json.Marshal(p.records) // plain values always encode
	return time.Unix(int64(crc32.ChecksumIEEE(state)), 0).UTC().Format(time.RFC3339)
}

func (p pinboard) add(query url.Values) string {
	address := query.Get("url")
	switch {
	case !strings.Contains(address, ":"):
		return "missing url"
	case query.Get("description") == "":
		return "missing description"
	case query.Get("replace") == "no" && p.byURL(address) != nil:
		return "item already exists"
	}
	added, _ := time.Parse(time.RFC3339, query.Get("dt")) // without a date it becomes now
	record := service.Record{
		URL: address, Title: fmt.Sprintf("%.255s", query.Get("description")), Description: query.Get("extended"), Added: added,
		Private: query.Get("shared") == "no", Unread: query.Get("toread") == "yes",
	}
	for tag := range strings.FieldsSeq(strings.ReplaceAll(query.Get("tags"), ",", " ")) {
		if len(record.Tags) < 100 && !slices.ContainsFunc(record.Tags, foldsTo(tag)) {
			record.Tags = append(record.Tags, fmt.Sprintf("%.255s", tag))
		}
	}
	p.put(record)
	return "done"
}

func foldsTo(name string) func(string) bool {
	return func(tag string) bool { return strings.EqualFold(tag, name) }
}

var yesNo = map[bool]string{true: "yes", false: "no"}

func postsJSON(list records) []object {
	posts := []object{}
	for _, r := range list {
		post := object{
			"href": r.URL, "description": r.Title, "extended": r.Description, "time": r.Added.UTC().Format(time.RFC3339),
			"shared": yesNo[!r.Private], "toread": yesNo[r.Unread], "tags": html.EscapeString(strings.Join(r.Tags, " ")),
		}
		if r.Title == "" {
			post["description"] = false
		}
		posts = append(posts, post)
	}
	return posts
}

func postsXML(list records) string {
	var posts strings.Builder
	for _, r := range list {
		fmt.Fprintf(&posts, `<post href="%s" description="%s" extended="%s" tag="%s" time="%s"%s%s/>`,
			html.EscapeString(r.URL), html.EscapeString(r.Title), html.EscapeString(r.Description),
			html.EscapeString(cmp.Or(strings.Join(r.Tags, " "), "system:unfiled")), r.Added.UTC().Format(time.RFC3339),
			map[bool]string{true: ` shared="no"`}[r.Private], map[bool]string{true: ` toread="yes"`}[r.Unread])
	}
	return `<posts user="ann">` + posts.String() + "</posts>"
}
