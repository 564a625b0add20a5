package karakeep

import (
	"context"
	"fmt"
	"net/http"
	"time"
	"unicode/utf16"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/caller"
	"github.com/eulermark/eulermark/importers/internal/service/edit"
)

func (a *account) Create(ctx context.Context, record service.Record) (stored service.Record, created bool, err error) {
	if err := checkURL(record.URL); err != nil {
		return stored, false, fmt.Errorf("%w: %w", service.ErrRejected, err)
	}
	if record.Added.IsZero() {
		record.Added = time.Now()
	}
	record.Title, record.Added = edit.Cut(record.Title, titleRoom(record.Title)), record.Added.UTC().Truncate(time.Second)
	fields := service.Notes | service.Archived
	if record.Title != "" {
		fields |= service.Title
	}
	body := fieldsOf(record, fields)
	body["type"], body["url"], body["createdAt"] = linkType, record.URL, record.Added.Format(time.RFC3339)
	// With any other source, posting a known URL unarchives its bookmark and resets its date.
	body["source"] = "import"
	err = a.calls.Edit(ctx, func(writer *caller.Writer) error {
		var reply bookmark
		if err := writer.Write(ctx, caller.Request{Method: http.MethodPost, URL: a.bookmarks, Body: body, Decode: reply.decode}); err != nil {
			return err
		}
		stored = reply.record()
		ours := writer.Unsure && stored.Added.Equal(record.Added) && reply.Title == record.Title && len(reply.Tags) == 0
		created = !reply.AlreadyExists || ours
		return nil
	})
	if err != nil || !created || len(record.Tags) == 0 && record.Description == "" {
		return stored, created, err
	}
	// A new bookmark takes neither tags nor a description.
	rest := service.Change{Values: record, AddTags: record.Tags}
	if record.Description != "" {
		rest.Fields = service.Description
	}
	stored, err = a.Update(ctx, stored.ID, rest)
	return stored, err == nil, err
}

func (a *account) Update(ctx context.Context, id string, change service.Change) (stored service.Record, err error) {
	err = a.calls.Edit(ctx, func(writer *caller.Writer) (err error) {
		if stored, err = edit.Held(ctx, a, id); err != nil {
			return err
		}
		writes := a.writesFor(stored, change)
		if len(writes) == 0 {
			return nil
		}
		for _, request := range writes {
			if err := writer.Write(ctx, request); err != nil {
				return err
			}
		}
		stored, err = edit.Held(ctx, a, id)
		return err
	})
	return stored, edit.Explain(ctx, a, id, err)
}

// writesFor attaches before it detaches, so that a crash in between loses no tag.
func (a *account) writesFor(held service.Record, change service.Change) []caller.Request {
	traits := a.Traits()
	wanted, changed := edit.Apply(held, change, traits, titleRoom(change.Values.Title))
	var writes []caller.Request
	retag := func(method, answer string, names []string) {
		var tags []map[string]string
		for _, name := range names {
			tags = append(tags, map[string]string{"tagName": name})
		}
		if len(tags) > 0 {
			writes = append(writes, caller.Request{
				Method: method, URL: a.urlOf(held.ID) + "/tags", Body: map[string]any{"tags": tags}, Decode: caller.Object(&struct{}{}, answer),
			})
		}
	}
	retag(http.MethodPost, "attached", edit.Without(wanted.Tags, held.Tags, traits))
	retag(http.MethodDelete, "detached", edit.Without(held.Tags, wanted.Tags, traits))
	body := fieldsOf(wanted, changed)
	if wanted.URL != held.URL {
		body["url"] = wanted.URL
	}
	if len(body) > 0 {
		writes = append(writes, caller.Request{
			Method: http.MethodPatch, URL: a.urlOf(held.ID), Body: body, Decode: caller.Object(&struct{}{}, "id"),
		})
	}
	return writes
}

func (a *account) Delete(ctx context.Context, id string) error {
	return edit.Delete(ctx, a, a.calls, id, caller.Request{Method: http.MethodDelete, URL: a.urlOf(id)})
}

// titleRoom returns how many characters of this title Karakeep has room for: an emoji counts twice.
func titleRoom(title string) int {
	characters, units := 0, 0
	for _, r := range title {
		if units += utf16.RuneLen(r); units > longestTitle {
			return characters
		}
		characters++
	}
	return longestTitle
}

func fieldsOf(record service.Record, fields service.Fields) map[string]any {
	return edit.Body(fields, map[service.Fields]edit.Member{
		service.Title:       {Key: "title", Value: record.Title},
		service.Description: {Key: "description", Value: record.Description},
		service.Notes:       {Key: "note", Value: record.Notes},
		service.Archived:    {Key: "archived", Value: record.Archived},
	})
}
