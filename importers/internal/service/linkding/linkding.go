// Package linkding connects to an account at a linkding server.
package linkding

import (
	"context"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/caller"
	"github.com/eulermark/eulermark/importers/internal/service/edit"
)

// linkding's limits, in characters.
const (
	longestURL   = 2048
	longestTitle = 512
	longestTag   = 64
)

const (
	pageSize = 1000 // few pages give edits few chances to shift them
	// A list that changes during every reading is taken as it is: a listing never proves a deletion.
	maxReadings = 3
)

type account struct {
	calls     *caller.Caller
	bookmarks string // the URL of the collection
}

// New returns the account that the token opens at the instance.
func New(baseURL, token string, client *http.Client) (service.Service, error) {
	bookmarks, err := caller.APIRoot(baseURL, "/api/bookmarks/")
	if err != nil {
		return nil, err
	}
	calls, err := caller.New("linkding", token, client)
	if err != nil {
		return nil, err
	}
	calls.Authorization = "Token " + calls.Token()
	return &account{calls, bookmarks}, nil
}

func (*account) Traits() service.Traits {
	return service.Traits{
		Fields:    service.Title | service.Description | service.Notes | service.Private | service.Unread | service.Archived,
		SpellTag:  func(name string) string { return edit.Cut(edit.Word(name, "-"), longestTag) },
		FoldsTags: true,
		CheckURL:  checkURL,
	}
}

func checkURL(address string) error {
	if utf8.RuneCountInString(address) > longestURL {
		return fmt.Errorf("linkding holds no URL of more than %d characters", longestURL)
	}
	return nil
}

type bookmark struct {
	ID          int64    `json:"id"`
	URL         string   `json:"url"`
	Title       string   `json:"title"`
	Description string   `json:"description"`
	Notes       string   `json:"notes"`
	Tags        []string `json:"tag_names"`
	Added       string   `json:"date_added"`
	Shared      bool     `json:"shared"`
	Unread      bool     `json:"unread"`
	Archived    bool     `json:"is_archived"`
}

func (b *bookmark) decode(body []byte) error { return caller.Object(b, "id", "url", "tag_names")(body) }

func (b *bookmark) record() service.Record {
	return service.Record{
		ID: strconv.FormatInt(b.ID, 10), URL: b.URL, Title: b.Title, Description: b.Description, Notes: b.Notes,
		Tags: b.Tags, Added: caller.Time(b.Added), Private: !b.Shared, Unread: b.Unread, Archived: b.Archived,
	}
}

type page struct {
	Count   int        `json:"count"`
	Next    string     `json:"next"`
	Results []bookmark `json:"results"`
}

func (a *account) Check(ctx context.Context) error { return a.calls.Read(ctx, a.probe()) }

func (a *account) probe() caller.Request {
	return caller.Request{
		Purpose: caller.Probe, URL: a.bookmarks, Query: url.Values{"limit": {"1"}}, Decode: caller.Object(new(page), "results"),
	}
}

func (a *account) List(ctx context.Context, progress func(int)) ([]service.Record, error) {
	all := edit.Listing{Progress: progress}
	for _, list := range []string{a.bookmarks, a.bookmarks + "archived/"} {
		for range maxReadings {
			whole, err := a.readList(ctx, list, &all)
			if err != nil {
				return nil, err
			}
			if whole {
				break
			}
		}
	}
	return all.Records, nil
}

// readList reports whether the list held still and came whole. It counts offsets itself: behind
// a proxy the next links name the wrong host, and the token must not go there.
func (a *account) readList(ctx context.Context, list string, all *edit.Listing) (whole bool, err error) {
	var seen edit.Listing
	var counts []int
	for offset := 0; offset < caller.MaxListed; {
		var reply page
		query := url.Values{"limit": {strconv.Itoa(pageSize)}, "offset": {strconv.Itoa(offset)}, "sort": {"added_asc"}}
		request := caller.Request{Purpose: caller.Listing, URL: list, Query: query, Decode: caller.Object(&reply, "results", "count")}
		if err := a.calls.Read(ctx, request); err != nil {
			return false, err
		}
		var records []service.Record
		for _, result := range reply.Results {
			records = append(records, result.record())
		}
		all.Add(records)
		counts = append(counts, reply.Count)
		if seen.Add(records) == 0 || reply.Next == "" {
			return slices.Min(counts) == slices.Max(counts) && len(seen.Records) >= reply.Count, nil
		}
		offset += len(records)
	}
	return false, fmt.Errorf("linkding lists more than %d bookmarks", caller.MaxListed)
}

func (a *account) urlOf(id string) string { return a.bookmarks + url.PathEscape(id) + "/" }

func (a *account) Get(ctx context.Context, id string) (*service.Record, error) {
	var reply bookmark
	found, err := a.calls.Find(ctx, caller.Request{URL: a.urlOf(id), Decode: reply.decode}, a.probe())
	if !found {
		return nil, err
	}
	return new(reply.record()), nil
}
