package standin

import (
	"cmp"
	"encoding/json"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/eulermark/eulermark/importers/internal/service"
)

// Karakeep starts a server with Karakeep's API. Posting a known URL unarchives its bookmark and resets its date
// unless the source is an import, and a new bookmark takes no tags. A record whose URL starts with "text:" is served as a note.
func Karakeep(t testing.TB) *Server {
	return start(t, func(s *Server) http.Handler {
		k, routes := karakeep{s}, http.NewServeMux()
		routes.HandleFunc("GET /api/v1/bookmarks", k.list)
		routes.HandleFunc("POST /api/v1/bookmarks", k.post)
		routes.HandleFunc("GET /api/v1/bookmarks/{id}", k.with(func(w http.ResponseWriter, _ *http.Request, record *service.Record) {
			send(w, http.StatusOK, k.reply(record))
		}))
		routes.HandleFunc("DELETE /api/v1/bookmarks/{id}", k.with(func(w http.ResponseWriter, _ *http.Request, record *service.Record) {
			k.remove(record)
			w.WriteHeader(http.StatusNoContent)
		}))
		routes.HandleFunc("PATCH /api/v1/bookmarks/{id}", k.with(k.patch))
		routes.HandleFunc("POST /api/v1/bookmarks/{id}/tags", k.with(retagKarakeep))
		routes.HandleFunc("DELETE /api/v1/bookmarks/{id}/tags", k.with(retagKarakeep))
		return authorized("Bearer "+Token, routes)
	})
}

// Crawl does what Karakeep's crawler does some time after a link is saved: it keeps the page's title
// beside the user's, and writes the page's description, even an empty one, over the user's.
func (s *Server) Crawl(url string, page Page) {
	defer s.lock()()
	record := s.byURL(url)
	s.pages[record.ID], record.Description = page, page.Description
}

type karakeep struct{ *Server }

type karakeepForm struct {
	Type, URL, Source        string
	Title, Note, Description *string
	Archived                 *bool
	CreatedAt                *time.Time
	Tags                     []struct{ TagName string }
}

func (k karakeep) with(serve func(http.ResponseWriter, *http.Request, *service.Record)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if record := k.byID(r.PathValue("id")); record != nil {
			serve(w, r, record)
			return
		}
		http.Error(w, "No such bookmark", http.StatusNotFound)
	}
}

func (k karakeep) list(w http.ResponseWriter, r *http.Request) {
	limit, cursor := number(r, "limit", 20), number(r, "cursor", int(lastID.Load()))
	if limit > 100 {
		http.Error(w, "The limit is too large", http.StatusBadRequest)
		return
	}
	rest := slices.DeleteFunc(slices.Clone(k.records), func(record *service.Record) bool {
		id, _ := strconv.Atoi(record.ID) // all IDs are numbers
		return id > cursor
	})
	slices.Reverse(rest)
	bookmarks := []object{}
	for _, record := range k.page(rest, 0, limit) {
		bookmarks = append(bookmarks, k.reply(record))
	}
	reply := object{"bookmarks": bookmarks, "nextCursor": nil}
	if len(bookmarks) < len(rest) {
		reply["nextCursor"] = rest[len(bookmarks)].ID
	}
	send(w, http.StatusOK, reply)
}

func readKarakeepForm(w http.ResponseWriter, r *http.Request) (form karakeepForm, ok bool) {
	if json.NewDecoder(r.Body).Decode(&form) != nil || form.Title != nil && len(utf16.Encode([]rune(*form.Title))) > 1000 {
		send(w, http.StatusBadRequest, object{"code": "BAD_REQUEST", "message": "Not valid"})
		return form, false
	}
	return form, true
}

func (form karakeepForm) fill(record *service.Record) {
	set(&record.Title, form.Title)
	set(&record.Notes, form.Note)
	set(&record.Archived, form.Archived)
	set(&record.Added, form.CreatedAt)
}

func (k karakeep) post(w http.ResponseWriter, r *http.Request) {
	form, ok := readKarakeepForm(w, r)
	if !ok {
		return
	}
	if form.Type != "link" || !strings.HasPrefix(strings.ToLower(form.URL), "http") {
		http.Error(w, "Not a link", http.StatusBadRequest)
		return
	}
	if held := k.byURL(form.URL); held != nil {
		if form.Source != "import" && form.Source != "rss" {
			held.Archived, held.Added = false, time.Now()
		}
		reply := k.reply(held)
		reply["alreadyExists"] = true
		send(w, http.StatusOK, reply)
		return
	}
	if k.quota > 0 && len(k.records) >= k.quota {
		http.Error(w, "Bookmark quota exceeded.", http.StatusForbidden)
		return
	}
	record := service.Record{URL: form.URL, Private: true}
	form.fill(&record)
	send(w, http.StatusCreated, k.reply(k.put(record)))
}

func (k karakeep) patch(w http.ResponseWriter, r *http.Request, record *service.Record) {
	if form, ok := readKarakeepForm(w, r); ok {
		form.fill(record)
		set(&record.Description, form.Description)
		record.URL = cmp.Or(form.URL, record.URL)
		send(w, http.StatusOK, k.reply(record))
	}
}

func retagKarakeep(w http.ResponseWriter, r *http.Request, record *service.Record) {
	form, ok := readKarakeepForm(w, r)
	if !ok {
		return
	}
	ids := []string{}
	for _, tag := range form.Tags {
		name := strings.TrimLeft(strings.TrimSpace(tag.TagName), "#")
		ids = append(ids, "tag-"+name)
		if r.Method == http.MethodDelete {
			record.Tags = slices.DeleteFunc(record.Tags, func(held string) bool { return held == name })
		} else if !slices.Contains(record.Tags, name) {
			record.Tags = append(record.Tags, name)
		}
	}
	send(w, http.StatusOK, object{map[string]string{http.MethodPost: "attached", http.MethodDelete: "detached"}[r.Method]: ids})
}

func (k karakeep) reply(r *service.Record) object {
	tags := []object{}
	for _, name := range r.Tags {
		tags = append(tags, object{"id": "tag-" + name, "name": name, "attachedBy": "human"})
	}
	content := object{"type": "link", "url": r.URL, "title": nil, "description": orNull(r.Description), "crawlStatus": "pending", "crawledAt": nil}
	if page, crawled := k.pages[r.ID]; crawled {
		content["title"], content["crawlStatus"], content["crawledAt"] = orNull(page.Title), "success", "2030-01-01T00:00:00.000Z"
	}
	if text, isNote := strings.CutPrefix(r.URL, "text:"); isNote {
		content = object{"type": "text", "text": text}
	}
	return object{
		"id": r.ID, "createdAt": r.Added.UTC().Format("2006-01-02T15:04:05.000Z"), "title": orNull(r.Title), "note": orNull(r.Notes),
		"archived": r.Archived, "favourited": false, "tags": tags, "content": content,
	}
}
