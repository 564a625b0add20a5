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

// Linkding starts a server with the API of linkding 1.46. Posting a known URL overwrites its bookmark, whatever the order
// of its parameters. check/ fetches the page, and so does a post without disable_scraping. The first spelling
// of a tag wins, and every write gives autoTags to a bookmark.
func Linkding(t testing.TB, autoTags ...string) *Server { return startLinkding(t, false, autoTags) }

// OldLinkding is linkding 1.34. It states no version, compares URLs exactly, ignores date_added, ignores
// is_archived in a PATCH, and fetches every new URL to keep the page's texts in fields of their own.
func OldLinkding(t testing.TB) *Server { return startLinkding(t, true, nil) }

func startLinkding(t testing.TB, old bool, autoTags []string) *Server {
	return start(t, func(s *Server) http.Handler {
		l, routes := &linkding{Server: s, old: old, autoTags: autoTags}, http.NewServeMux()
		routes.HandleFunc("GET /api/user/profile/{$}", l.profile)
		routes.HandleFunc("POST /api/bookmarks/{id}/archive/{$}", l.archive)
		routes.HandleFunc("POST /api/bookmarks/{id}/unarchive/{$}", l.archive)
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
	old      bool
	autoTags []string
}

type linkdingForm struct {
	URL, Title, Description, Notes *string
	Unread, Shared                 *bool
	Archived                       *bool      `json:"is_archived"`
	Tags                           *[]string  `json:"tag_names"`
	Added                          *time.Time `json:"date_added"`
}

func (l *linkding) profile(w http.ResponseWriter, _ *http.Request) {
	reply := object{"enable_sharing": !l.sharingOff}
	if !l.old {
		reply["version"] = "1.46.2"
	}
	send(w, http.StatusOK, reply)
}

func (l *linkding) archive(w http.ResponseWriter, r *http.Request) {
	record := l.byID(r.PathValue("id"))
	if record == nil {
		send(w, http.StatusNotFound, object{"detail": "Not found."})
		return
	}
	record.Archived = strings.HasSuffix(r.URL.Path, "/archive/")
	w.WriteHeader(http.StatusNoContent)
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
		results = append(results, l.reply(record))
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
		if err != nil || l.old {
			return address
		}
		parsed.Host, parsed.Path, parsed.RawQuery = strings.ToLower(parsed.Host), strings.TrimRight(parsed.Path, "/"), parsed.Query().Encode()
		return parsed.String()
	}
	wanted := key(address)
	return l.find(func(record *service.Record) bool { return key(record.URL) == wanted })
}

func (l *linkding) check(w http.ResponseWriter, r *http.Request) {
	page := l.fetch(r.URL.Query().Get("url"))
	reply := object{"bookmark": nil, "metadata": object{"title": page.Title, "description": page.Description}, "auto_tags": l.autoTags}
	if record := l.duplicateOf(r.URL.Query().Get("url")); record != nil {
		reply["bookmark"] = l.reply(record)
	}
	send(w, http.StatusOK, reply)
}

func isWebURL(address string) bool {
	parsed, err := url.Parse(address)
	return err == nil && utf8.RuneCountInString(address) <= 2048 && slices.Contains([]string{"http", "https", "ftp", "ftps"}, parsed.Scheme) &&
		(strings.ContainsAny(parsed.Hostname(), ".:") || parsed.Hostname() == "localhost")
}

func readLinkdingForm(w http.ResponseWriter, r *http.Request) (form linkdingForm, ok bool) {
	switch err := json.NewDecoder(r.Body).Decode(&form); {
	case err != nil:
		send(w, http.StatusBadRequest, object{"detail": err.Error()})
	case r.Method == http.MethodPost && form.URL == nil, form.URL != nil && !isWebURL(*form.URL):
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
	if !l.old {
		set(&record.Added, form.Added)
	}
	l.fill(&record, form)
	if held := l.duplicateOf(record.URL); held != nil {
		record.URL, record.Added, record.Archived = held.URL, held.Added, held.Archived
	}
	stored := l.put(record)
	if l.old {
		l.pages[stored.ID] = l.fetch(stored.URL)
	} else if !r.URL.Query().Has("disable_scraping") {
		page := l.fetch(stored.URL)
		stored.Title, stored.Description = cmp.Or(stored.Title, page.Title), cmp.Or(stored.Description, page.Description)
	}
	send(w, http.StatusCreated, l.reply(stored))
}

func (l *linkding) patch(w http.ResponseWriter, form linkdingForm, record *service.Record) {
	if form.URL != nil && *form.URL != record.URL {
		if l.byURL(*form.URL) != nil {
			send(w, http.StatusBadRequest, object{"url": []string{"Another bookmark has this URL."}})
			return
		}
		if record.URL = *form.URL; l.old {
			l.pages[record.ID] = l.fetch(record.URL)
		}
	}
	if l.old {
		form.Archived = nil
	}
	l.fill(record, form)
	send(w, http.StatusOK, l.reply(record))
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
		send(w, http.StatusOK, l.reply(record))
	default:
		if form, ok := readLinkdingForm(w, r); ok {
			l.patch(w, form, record)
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

func (l *linkding) reply(r *service.Record) object {
	return object{
		"id": json.Number(r.ID), "url": r.URL, "title": r.Title, "description": r.Description, "notes": r.Notes,
		"tag_names": append([]string{}, r.Tags...), "date_added": r.Added.UTC().Format("2006-01-02T15:04:05.000000Z"),
		"shared": !r.Private, "unread": r.Unread, "is_archived": r.Archived,
		"website_title": orNull(l.pages[r.ID].Title), "website_description": orNull(l.pages[r.ID].Description),
	}
}
