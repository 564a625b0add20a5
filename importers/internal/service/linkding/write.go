package linkding

import (
	"context"
	"errors"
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

// Create looks before every attempt, because a POST of a known URL overwrites that bookmark.
func (a *account) Create(ctx context.Context, record service.Record) (stored service.Record, created bool, err error) {
	if err := checkURL(record.URL); err != nil {
		return stored, false, fmt.Errorf("%w: %w", service.ErrRejected, err)
	}
	record.Title = edit.Cut(record.Title, longestTitle)
	err = a.calls.Edit(ctx, func(writer *caller.Writer) error {
		known, err := a.holderOf(ctx, record.URL, writer.Unsure)
		if err != nil {
			return err
		}
		if known != nil {
			stored = *known
			created = writer.Unsure && ownTitle(stored) == strings.TrimSpace(record.Title)
			return nil
		}
		stored, err = a.save(ctx, writer, caller.Request{
			Method: http.MethodPost, URL: a.bookmarks, Body: a.creationOf(record),
			Query: url.Values{"disable_scraping": {"true"}, "disable_html_snapshot": {"true"}},
		})
		created = err == nil
		return err
	})
	return stored, created, a.explainRefusal(record.URL, err)
}

func (a *account) creationOf(record service.Record) map[string]any {
	fields := a.Traits().Fields
	// What is created while sharing is off must not become public when it is switched on.
	record.Private = record.Private || fields&service.Private == 0
	body := fieldsOf(record, fields|service.Private)
	body["url"], body["tag_names"] = record.URL, append([]string{}, record.Tags...)
	if !record.Added.IsZero() {
		body["date_added"] = record.Added.UTC().Format(time.RFC3339)
	}
	return body
}

func ownTitle(record service.Record) string {
	if record.Scraped&service.Title != 0 {
		return ""
	}
	return record.Title
}

// explainRefusal adds the likely cause, since linkding says only that a URL is not valid.
func (a *account) explainRefusal(address string, err error) error {
	if address != "" && errors.Is(err, service.ErrRejected) && a.Traits().DoubtURL != nil {
		if cause := doubtURL(address); cause != nil {
			return fmt.Errorf("%w (%w)", cause, err)
		}
	}
	return err
}

// save makes a write that is answered with the bookmark.
func (a *account) save(ctx context.Context, writer *caller.Writer, request caller.Request) (service.Record, error) {
	var reply bookmark
	request.Decode = reply.decode
	if err := writer.Write(ctx, request); err != nil {
		return service.Record{}, err
	}
	stored := reply.record()
	a.holdings.note(stored.ID, stored.URL)
	return stored, nil
}

// Update reads first, because PATCH replaces the whole set of tags.
func (a *account) Update(ctx context.Context, id string, change service.Change) (stored service.Record, err error) {
	err = a.calls.Edit(ctx, func(writer *caller.Writer) error {
		held, err := edit.Held(ctx, a, id)
		if err != nil {
			return err
		}
		a.holdings.note(id, held.URL)
		wanted, changed := edit.Apply(held, change, a.Traits(), longestTitle)
		body := fieldsOf(wanted, changed)
		if !slices.Equal(wanted.Tags, held.Tags) {
			body["tag_names"] = wanted.Tags
		}
		if wanted.URL != held.URL {
			body["url"] = wanted.URL
		}
		if stored = held; len(body) == 0 {
			return nil
		}
		stored, err = a.save(ctx, writer, caller.Request{Method: http.MethodPatch, URL: a.urlOf(id), Body: body})
		if err != nil || changed&service.Archived == 0 || stored.Archived == wanted.Archived {
			return err
		}
		// Old versions ignore is_archived in a PATCH.
		action := map[bool]string{true: "archive/", false: "unarchive/"}[wanted.Archived]
		if err := writer.Write(ctx, caller.Request{Method: http.MethodPost, URL: a.urlOf(id) + action}); err != nil {
			return err
		}
		stored, err = edit.Held(ctx, a, id)
		return err
	})
	return stored, a.explainRefusal(change.URL, edit.Explain(ctx, a, id, err))
}

func (a *account) Delete(ctx context.Context, id string) error {
	err := edit.Delete(ctx, a, a.calls, id, caller.Request{Method: http.MethodDelete, URL: a.urlOf(id)})
	if err == nil {
		a.holdings.note(id, "")
	}
	return err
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
