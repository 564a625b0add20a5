// Package linkding connects to an account at a linkding server.
package linkding

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"sync"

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

	mutex    sync.Mutex
	profile  profile
	holdings holdings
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
	return &account{calls: calls, bookmarks: bookmarks}, nil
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
	// Before 1.35 linkding kept the page's own texts apart, and showed them where the user gave none.
	PageTitle       string `json:"website_title"`
	PageDescription string `json:"website_description"`
}

func (b *bookmark) decode(body []byte) error { return caller.Object(b, "id", "url", "tag_names")(body) }

func (b *bookmark) record() service.Record {
	record := service.Record{
		ID: strconv.FormatInt(b.ID, 10), URL: b.URL,
		Title: cmp.Or(b.Title, b.PageTitle), Description: cmp.Or(b.Description, b.PageDescription), Notes: b.Notes,
		Tags: b.Tags, Added: caller.Time(b.Added), Private: !b.Shared, Unread: b.Unread, Archived: b.Archived,
	}
	if record.Title != b.Title {
		record.Scraped |= service.Title
	}
	if record.Description != b.Description {
		record.Scraped |= service.Description
	}
	return record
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
	settings, err := a.readProfile(ctx)
	if err != nil {
		return nil, err
	}
	all := edit.Listing{Progress: progress}
	for _, list := range a.lists() {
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
	a.mutex.Lock()
	a.profile = settings
	a.mutex.Unlock()
	a.holdings.reset(settings.urlKey(), all.Records, caller.Now(ctx))
	return all.Records, nil
}

func (a *account) lists() []string { return []string{a.bookmarks, a.bookmarks + "archived/"} }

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
