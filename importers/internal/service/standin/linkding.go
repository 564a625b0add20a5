package standin

import (
	"cmp"
	"encoding/json"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/eulermark/eulermark/importers/internal/service"
)

// Linkding starts a server with linkding's API. Posting a known URL overwrites its bookmark, a post without
// disable_scraping fills empty fields, and the first spelling of a tag wins. Every write gives autoTags to a bookmark.
func Linkding(t testing.TB, autoTags ...string) *Server {
	return start(t, func(s *Server) http.Handler {
		l, routes := &linkding{Server: s, autoTags: autoTags}, http.NewServeMux()
		routes.HandleFunc("GET /api/bookmarks/{$}", l.list)
		routes.HandleFunc("GET /api/bookmarks/archived/{$}", l.list)
		routes.HandleFunc("GET /api/bookmarks/check/{$}", l.check)
		routes.HandleFunc("POST /api/bookmarks/{$}", l.post)
		routes.HandleFunc("GET /api/bookmarks/{id}/{$}", l.one)
		routes.HandleFunc("PATCH /api/bookmarks/{id}/{$}", l.one)
		routes.HandleFunc("DELETE /api/bookmarks/{id}/{$}", l.one)
		return authorized("Token "+Token, routes)
	})
}

type linkding struct {
	*Server
	autoTags []string
}

type linkdingForm struct {
	URL, Title, Description, Notes *string
	Unread, Shared                 *bool
	Archived                       *bool      `json:"is_archived"`
	Tags                           *[]string  `json:"tag_names"`
	Added                          *time.Time `json:"date_added"`
}

func (l *linkding) list(w http.ResponseWriter, r *http.Request) {
	archived := strings.HasSuffix(r.URL.Path, "/archived/")
	list := slices.DeleteFunc(slices.Clone(l.records), func(record *service.Record) bool { return record.Archived != archived })
	slices.SortStableFunc(list, func(a, b *service.Record) int { return a.Added.Compare(b.Added) })
	if r.URL.Query().Get("sort") != "added_asc" {
		slices.Reverse(list)
	}
	offset, results := number(r, "offset", 0), []object{}
	for _, record := range l.page(list, offset, number(r, "limit", 100)) {
		results = append(results, linkdingJSON(record))
	}
	reply := object{"count": len(list), "next": nil, "results": results}
	if offset+len(results) < len(list) {
		// As behind a proxy, the link is of no use.
		reply["next"] = l.URL + "/behind-the-proxy" + r.URL.Path
	}
	send(w, http.StatusOK, reply)
}

func (l *linkding) duplicateOf(address string) *service.Record {
	key := func(address string) string {
		parsed, err := url.Parse(address)
		if err != nil {
			return address
		}
		parsed.Host, parsed.Path, parsed.RawQuery = strings.ToLower(parsed.Host), strings.TrimRight(parsed.Path, "/"), parsed.Query().Encode()
		return parsed.String()
	}
	wanted := key(address)
	return l.find(func(record *service.Record) bool { return key(record.URL) == wanted })
}

func (l *linkding) check(w http.ResponseWriter, r *http.Request) {
	reply := object{"bookmark": nil, "metadata": object{"url": r.URL.Query().Get("url")}, "auto_tags": l.autoTags}
	if record := l.duplicateOf(r.URL.Query().Get("url")); record != nil {
		reply["bookmark"] = linkdingJSON(record)
	}
	send(w, http.StatusOK, reply)
}

func readLinkdingForm(w http.ResponseWriter, r *http.Request) (form linkdingForm, ok bool) {
	switch err := json.NewDecoder(r.Body).Decode(&form); {
	case err != nil:
		send(w, http.StatusBadRequest, object{"detail": err.Error()})
	case r.Method == http.MethodPost && (form.URL == nil || !strings.Contains(*form.URL, "://") || utf8.RuneCountInString(*form.URL) > 2048):
		send(w, http.StatusBadRequest, object{"url": []string{"Not a valid URL."}})
	case form.Title != nil && utf8.RuneCountInString(*form.Title) > 512:
		send(w, http.StatusBadRequest, object{"title": []string{"Too long."}})
	default:
		ok = true
	}
	return form, ok
}

func (l *linkding) post(w http.ResponseWriter, r *http.Request) {
	form, ok := readLinkdingForm(w, r)
	if !ok {
		return
	}
	record := service.Record{URL: *form.URL, Private: true}
	set(&record.Added, form.Added)
	l.fill(&record, form)
	if held := l.duplicateOf(record.URL); held != nil {
		record.URL, record.Added, record.Archived = held.URL, held.Added, held.Archived
	}
	if !r.URL.Query().Has("disable_scraping") {
		record.Title, record.Description = cmp.Or(record.Title, "Scraped"), cmp.Or(record.Description, "Scraped")
	}
	send(w, http.StatusCreated, linkdingJSON(l.put(record)))
}

func (l *linkding) one(w http.ResponseWriter, r *http.Request) {
	record := l.byID(r.PathValue("id"))
	switch {
	case record == nil:
		send(w, http.StatusNotFound, object{"detail": "Not found."})
	case r.Method == http.MethodDelete:
		l.remove(record)
		w.WriteHeader(http.StatusNoContent)
	case r.Method == http.MethodGet:
		send(w, http.StatusOK, linkdingJSON(record))
	default:
		if form, ok := readLinkdingForm(w, r); ok {
			l.fill(record, form)
			send(w, http.StatusOK, linkdingJSON(record))
		}
	}
}

func (l *linkding) fill(record *service.Record, form linkdingForm) {
	set(&record.Title, form.Title)
	set(&record.Description, form.Description)
	set(&record.Notes, form.Notes)
	set(&record.Unread, form.Unread)
	set(&record.Archived, form.Archived)
	if form.Shared != nil {
		record.Private = !*form.Shared
	}
	sent := record.Tags
	set(&sent, form.Tags)
	var tags []string
	for name := range strings.SplitSeq(strings.Join(slices.Concat(sent, l.autoTags), ","), ",") {
		if name = strings.ReplaceAll(strings.TrimSpace(name), " ", "-"); name != "" && !slices.ContainsFunc(tags, foldsTo(name)) {
			tags = append(tags, l.firstSpelling(name))
		}
	}
	slices.Sort(tags)
	record.Tags = tags
}

func (l *linkding) firstSpelling(name string) string {
	for _, record := range l.records {
		if i := slices.IndexFunc(record.Tags, foldsTo(name)); i >= 0 {
			return record.Tags[i]
		}
	}
	return name
}

func linkdingJSON(r *service.Record) object {
	return object{
		"id": json.Number(r.ID), "url": r.URL, "title": r.Title, "description": r.Description, "notes": r.Notes,
		"tag_names": append([]string{}, r.Tags...), "date_added": r.Added.UTC().Format("2006-01-02T15:04:05.000000Z"),
		"shared": !r.Private, "unread": r.Unread, "is_archived": r.Archived, "website_title": nil,
	}
}
