package linkding

import (
	"context"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/caller"
	"github.com/eulermark/eulermark/importers/internal/service/edit"
)

// Create asks before every attempt, because a POST of a known URL overwrites that bookmark.
func (a *account) Create(ctx context.Context, record service.Record) (stored service.Record, created bool, err error) {
	if err := checkURL(record.URL); err != nil {
		return stored, false, fmt.Errorf("%w: %w", service.ErrRejected, err)
	}
	record.Title = edit.Cut(record.Title, longestTitle)
	body := fieldsOf(record, a.Traits().Fields)
	body["url"], body["tag_names"] = record.URL, append([]string{}, record.Tags...)
	if !record.Added.IsZero() {
		body["date_added"] = record.Added.UTC().Format(time.RFC3339)
	}
	err = a.calls.Edit(ctx, func(writer *caller.Writer) error {
		var known struct{ Bookmark *bookmark }
		check := caller.Request{URL: a.bookmarks + "check/", Query: url.Values{"url": {record.URL}}, Decode: caller.Object(&known, "bookmark")}
		if err := a.calls.Read(ctx, check); err != nil {
			return err
		}
		if known.Bookmark != nil {
			stored = known.Bookmark.record()
			created = writer.Unsure && stored.Title == strings.TrimSpace(record.Title)
			return nil
		}
		var reply bookmark
		err := writer.Write(ctx, caller.Request{
			Method: http.MethodPost, URL: a.bookmarks, Query: url.Values{"disable_scraping": {"true"}}, Body: body, Decode: reply.decode,
		})
		if err == nil {
			stored, created = reply.record(), true
		}
		return err
	})
	return stored, created, err
}

// Update reads first, because PATCH replaces the whole set of tags.
func (a *account) Update(ctx context.Context, id string, change service.Change) (stored service.Record, err error) {
	err = a.calls.Edit(ctx, func(writer *caller.Writer) error {
		held, err := edit.Held(ctx, a, id)
		if err != nil {
			return err
		}
		wanted, changed := edit.Apply(held, change, a.Traits(), longestTitle)
		body := fieldsOf(wanted, changed)
		if !slices.Equal(wanted.Tags, held.Tags) {
			body["tag_names"] = wanted.Tags
		}
		if stored = held; len(body) == 0 {
			return nil
		}
		var reply bookmark
		err = writer.Write(ctx, caller.Request{Method: http.MethodPatch, URL: a.urlOf(id), Body: body, Decode: reply.decode})
		if err == nil {
			stored = reply.record()
		}
		return err
	})
	return stored, edit.Explain(ctx, a, id, err)
}

func (a *account) Delete(ctx context.Context, id string) error {
	return edit.Delete(ctx, a, a.calls, id, caller.Request{Method: http.MethodDelete, URL: a.urlOf(id)})
}

func fieldsOf(record service.Record, fields service.Fields) map[string]any {
	return edit.Body(fields, map[service.Fields]edit.Member{
		service.Title:       {Key: "title", Value: record.Title},
		service.Description: {Key: "description", Value: record.Description},
		service.Notes:       {Key: "notes", Value: record.Notes},
		service.Private:     {Key: "shared", Value: !record.Private},
		service.Unread:      {Key: "unread", Value: record.Unread},
		service.Archived:    {Key: "is_archived", Value: record.Archived},
	})
}
