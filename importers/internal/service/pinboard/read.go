package pinboard

import (
	"context"
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/caller"
	"github.com/eulermark/eulermark/importers/internal/service/edit"
)

func (a *account) List(ctx context.Context, progress func(int)) ([]service.Record, error) {
	all := edit.Listing{Progress: progress}
	if a.limits != nil {
		records, err := a.listAtPinboard(ctx)
		if err != nil {
			return nil, err
		}
		all.Add(records)
		return all.Records, nil
	}
	// Other servers may cap a listing without saying so: ask for more until nothing new comes.
	for start := 0; start < caller.MaxListed; {
		page, err := a.posts(ctx, "posts/all", url.Values{"start": {strconv.Itoa(start)}}, caller.Listing)
		if err != nil {
			return nil, err
		}
		if all.Add(page) == 0 {
			return all.Records, nil
		}
		start += len(page)
	}
	return nil, fmt.Errorf("the server lists more than %d bookmarks", caller.MaxListed)
}

func (a *account) listAtPinboard(ctx context.Context) ([]service.Record, error) {
	if a.limits.recent.Load() == nil {
		// Waiting first also keeps the gap after the last call of another process.
		if err := a.limits.listings.Await(ctx); err != nil {
			return nil, err
		}
	}
	changed, err := a.lastChange(ctx, caller.Listing)
	if err != nil {
		return nil, err
	}
	if recent := a.limits.recent.Load(); recent != nil && recent.changed == changed && !a.limits.listings.Due(ctx) {
		return clone(recent.records), nil
	}
	records, err := a.posts(ctx, "posts/all", url.Values{}, caller.Listing)
	if err == nil {
		a.limits.remember(changed, records)
	}
	return records, err
}

func (a *account) posts(ctx context.Context, route string, query url.Values, purpose caller.Purpose) ([]service.Record, error) {
	request, err := a.request(ctx, route, query)
	if err != nil {
		return nil, err
	}
	var answer reply
	request.Purpose, request.Decode = purpose, a.expect(&answer, func() bool { return answer.isPosts })
	if purpose == caller.Listing && a.limits != nil {
		request.Pace = &a.limits.listings
	}
	if err := a.calls.Read(ctx, request); err != nil {
		return nil, err
	}
	var records []service.Record
	for _, post := range answer.posts {
		if post.URL != "" {
			records = append(records, recordOf(post))
		}
	}
	return records, nil
}

func (a *account) Get(ctx context.Context, id string) (*service.Record, error) {
	records, err := a.posts(ctx, "posts/get", url.Values{"url": {id}}, caller.OneRecord)
	if err != nil || len(records) == 0 {
		return nil, err
	}
	for _, record := range records {
		if record.ID == id {
			return &record, nil
		}
	}
	// A server may tidy URLs. One that ignores the parameter answers with its newest bookmarks instead.
	if len(records) == 1 && pageOf(records[0].URL) == pageOf(id) {
		return &records[0], nil
	}
	return nil, a.calls.Fail(service.ErrRejected, "was asked for this bookmark and answered with another", "")
}

// pageOf drops from a URL whatever a server might tidy.
func pageOf(address string) string {
	parsed, err := url.Parse(strings.ToLower(address))
	if err != nil {
		return address
	}
	return strings.TrimPrefix(parsed.Hostname(), "www.") + parsed.Opaque + strings.TrimRight(parsed.Path, "/")
}
