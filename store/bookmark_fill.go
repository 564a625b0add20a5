package store

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"slices"
)

// Unfilled is a new bookmark that lacks a title, a description or both.
type Unfilled struct {
	URL string

	id, step                     int64
	lacksTitle, lacksDescription bool
}

// Unfilled returns the bookmarks that a step added and that lack something.
func (l *Library) Unfilled(ctx context.Context, step int64) ([]Unfilled, error) {
	return query(ctx, l, func(t *txn) (unfilled []Unfilled, err error) {
		saved, err := findOne[stepRow](t.ownRows(&stepRow{}).Where("id = ?", step))
		if saved == nil {
			return nil, err
		}
		var done changes
		if err := json.Unmarshal(saved.Changes, &done); err != nil {
			return nil, err
		}
		ids := done.addedIDs()
		rows, err := t.bookmarkRows(ids)
		for _, id := range ids {
			if row, exists := rows[id]; exists && (row.Title == "" || row.Description == "") {
				unfilled = append(unfilled, Unfilled{row.URL, id, step, row.Title == "", row.Description == ""})
			}
		}
		return unfilled, err
	})
}

// Fill gives a bookmark the fetched texts that it lacked and still lacks, unless it is gone or has another URL.
// This makes no step. The history is amended instead, as if the bookmark had been saved with them,
// and with the tags that the rules then add.
func (l *Library) Fill(ctx context.Context, bookmark Unfilled, title, description string) error {
	if err := cmp.Or(tidyText("title", &title), tidyText("description", &description)); err != nil {
		return err
	}
	for {
		plan, err := query(ctx, l, func(t *txn) (*fillPlan, error) {
			return t.planFill(bookmark, filling{title: title, description: description})
		})
		if plan == nil || err != nil {
			return err
		}
		if err := l.write(ctx, plan.apply); !errors.Is(err, errStaleFill) {
			return err
		}
	}
}

var errStaleFill = errors.New("the bookmark has changed since its filling was planned")

// fillPlan is what Fill will write. It is made outside the write lock, because that searches all later steps.
type fillPlan struct {
	version    int64 // of the library
	update     bookmarkUpdate
	bookmark   int64
	amendments []amendment
}

// planFill returns nil if there is nothing to fill.
func (t *txn) planFill(bookmark Unfilled, texts filling) (*fillPlan, error) {
	rows, err := t.bookmarkRows([]int64{bookmark.id})
	row, exists := rows[bookmark.id]
	if err != nil || !exists || row.URL != bookmark.URL {
		return nil, err
	}
	if !bookmark.lacksTitle || row.Title != "" {
		texts.title = ""
	}
	if !bookmark.lacksDescription || row.Description != "" {
		texts.description = ""
	}
	if texts.title == "" && texts.description == "" {
		return nil, nil
	}
	if texts.tags, err = t.gainsOf(texts.into(row)); err != nil {
		return nil, err
	}
	version, err := t.version()
	if err != nil {
		return nil, err
	}
	notes, err := t.notesOf(row.ID, bookmark.step)
	if err != nil {
		return nil, err
	}
	amendments, err := texts.amendments(row, notes)
	return &fillPlan{version: version.Number, update: bookmarkUpdate{row, texts.into(row)}, bookmark: row.ID, amendments: amendments}, err
}

func (p *fillPlan) apply(t *txn) error {
	version, err := t.version()
	if err != nil {
		return err
	}
	since, err := t.changedSince(p.version, version.Number)
	addsTags := len(p.update.after.Tags) > len(p.update.before.Tags)
	if err != nil || !since.isKnown || hasSorted(since.bookmarks, p.bookmark) || addsTags && since.hasTags {
		return cmp.Or(err, errStaleFill)
	}
	return untilFailure(
		func() error { return t.amendSteps(p.amendments) },
		func() error { return t.updateBookmarks([]bookmarkUpdate{p.update}) },
		t.markReverted, // the modified time must stay as the steps recorded it, so this tells clients of the change
		t.raiseVersion,
	)
}

type filling struct {
	title, description string
	tags               []int64 // what the rules add, given those texts
}

func (f filling) into(row bookmarkRow) bookmarkRow {
	row.Title, row.Description = cmp.Or(row.Title, f.title), cmp.Or(row.Description, f.description)
	return row.withTags(f.tags)
}

// amendments returns the changes to stored steps that add the fetched texts to their records of a
// bookmark. Without them, an undo or redo would take the texts for a later edit.
func (f filling) amendments(row bookmarkRow, notes bookmarkNotes) (amendments []amendment, err error) {
	digests := map[uint64]uint64{}
	for _, state := range pastStates(row, notes.edited) {
		digests[state.digest()] = f.into(state).digest()
	}
	for _, note := range notes.added {
		if digest, isKnown := digests[note.value.Digest]; isKnown {
			note.value.Digest = digest
			if amendments, err = note.appendTo(amendments); err != nil {
				return nil, err
			}
		}
	}
	for _, note := range notes.edited {
		// An edit of other fields is reversed without regard to these, and its step may be huge.
		if e := note.value.Fields; e != nil && (e.Before.Title != e.After.Title || e.Before.Description != e.After.Description) {
			*e.Before, *e.After = f.into(*e.Before), f.into(*e.After)
			if amendments, err = note.appendTo(amendments); err != nil {
				return nil, err
			}
		}
	}
	return amendments, nil
}

// pastStates returns a bookmark as it is and as it was before each of its edits, which come oldest first.
func pastStates(row bookmarkRow, edits []stepNote[editedBookmark]) []bookmarkRow {
	states := []bookmarkRow{row}
	for _, note := range slices.Backward(edits) {
		if note.isUndone {
			continue
		}
		e := note.value
		tags := distinct(append(without(row.Tags, e.Gained), e.Lost...))
		if e.Fields != nil {
			row = *e.Fields.Before
		}
		row.Tags = tags
		states = append(states, row)
	}
	return states
}
