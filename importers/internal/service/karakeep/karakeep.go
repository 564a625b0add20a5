// Package karakeep connects to an account at a Karakeep server. It sees links only, not notes or files.
package karakeep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"unicode"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/caller"
	"github.com/eulermark/eulermark/importers/internal/service/edit"
)

const (
	pageSize     = 100  // Karakeep's largest
	longestTitle = 1000 // in UTF-16 units, as JavaScript counts
	linkType     = "link"
)

type account struct {
	calls     *caller.Caller
	bookmarks string // the URL of the collection
}

// New returns the account that the token opens at the instance.
func New(baseURL, token string, client *http.Client) (service.Service, error) {
	bookmarks, err := caller.APIRoot(baseURL, "/api/v1/bookmarks")
	if err != nil {
		return nil, err
	}
	calls, err := caller.New("Karakeep", token, client)
	if err != nil {
		return nil, err
	}
	calls.Authorization = "Bearer " + calls.Token()
	return &account{calls, bookmarks}, nil
}

func (*account) Traits() service.Traits {
	return service.Traits{
		Fields:    service.Title | service.Description | service.Notes | service.Archived,
		SpellTag:  spellTag,
		CheckURL:  checkURL,
		EditsURLs: true,
		CreationNote: "Karakeep has no private flag for a bookmark, and fetches the page of every new one: " +
			"who sees what is created there depends on its own settings.",
	}
}

func spellTag(name string) string {
	return strings.TrimSpace(strings.TrimLeftFunc(name, func(r rune) bool { return r == '#' || unicode.IsSpace(r) }))
}

func checkURL(address string) error {
	if scheme, _, _ := strings.Cut(strings.ToLower(address), "://"); scheme != "http" && scheme != "https" {
		return errors.New("only http and https links can go to Karakeep")
	}
	return nil
}

type bookmark struct {
	ID, CreatedAt, Title, Note string
	Archived, AlreadyExists    bool
	Tags                       []struct{ Name string }
	Content                    struct{ Type, URL, Title, Description, CrawledAt, CrawlStatus string }
}

func (b *bookmark) decode(body []byte) error { return caller.Object(b, "id", "content", "tags")(body) }

func (b *bookmark) record() service.Record {
	record := service.Record{
		ID: b.ID, URL: b.Content.URL, Title: cmp.Or(b.Title, b.Content.Title), Description: b.Content.Description,
		Notes: b.Note, Added: caller.Time(b.CreatedAt), Archived: b.Archived,
		Private: true, // Karakeep publishes lists, never single bookmarks
		// The crawler has a title of its own, but writes its description over the user's.
		Scraped:   service.Description,
		Uncrawled: b.Content.CrawledAt == "" && cmp.Or(b.Content.CrawlStatus, "pending") == "pending",
	}
	if b.Title == "" {
		record.Scraped |= service.Title
	}
	for _, tag := range b.Tags {
		record.Tags = append(record.Tags, tag.Name)
	}
	return record
}

type page struct {
	Bookmarks  []bookmark
	NextCursor string
}

func (a *account) Check(ctx context.Context) error { return a.calls.Read(ctx, a.probe()) }

func (a *account) probe() caller.Request {
	return caller.Request{
		Purpose: caller.Probe, URL: a.bookmarks, Query: url.Values{"limit": {"1"}}, Decode: caller.Object(new(page), "bookmarks"),
	}
}

func (a *account) List(ctx context.Context, progress func(int)) ([]service.Record, error) {
	all := edit.Listing{Progress: progress}
	query := url.Values{"limit": {strconv.Itoa(pageSize)}, "includeContent": {"false"}}
	cursors := map[string]bool{}
	for range caller.MaxListed / pageSize {
		var reply page
		request := caller.Request{Purpose: caller.Listing, URL: a.bookmarks, Query: query, Decode: caller.Object(&reply, "bookmarks")}
		if err := a.calls.Read(ctx, request); err != nil {
			return nil, err
		}
		var links []service.Record
		for _, entry := range reply.Bookmarks {
			if entry.Content.Type == linkType {
				links = append(links, entry.record())
			}
		}
		all.Add(links)
		if reply.NextCursor == "" {
			return all.Records, nil
		}
		if cursors[reply.NextCursor] {
			return nil, errors.New("the pages of Karakeep's listing go round in a circle")
		}
		cursors[reply.NextCursor] = true
		query.Set("cursor", reply.NextCursor)
	}
	return nil, fmt.Errorf("more than %d bookmarks are listed by Karakeep", caller.MaxListed)
}

func (a *account) urlOf(id string) string { return a.bookmarks + "/" + url.PathEscape(id) }

func (a *account) Get(ctx context.Context, id string) (*service.Record, error) {
	var reply bookmark
	request := caller.Request{URL: a.urlOf(id), Query: url.Values{"includeContent": {"false"}}, Decode: reply.decode}
	found, err := a.calls.Find(ctx, request, a.probe())
	if !found {
		return nil, err
	}
	if reply.Content.Type != linkType {
		// Karakeep turns a link to a PDF or an image into a file. That is no deletion.
		return nil, fmt.Errorf("%w: Karakeep no longer holds it as a link", service.ErrRejected)
	}
	return new(reply.record()), nil
}
