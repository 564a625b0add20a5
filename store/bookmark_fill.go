package store

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"

	"gorm.io/gorm"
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
		steps, err := readSteps(t.own("steps").Where("id = ?", step))
		if err != nil || len(steps) == 0 {
			return nil, err
		}
		ids := steps[0].addedIDs()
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
// This makes no step. The history is amended instead, as if the bookmark had been saved with them.
func (l *Library) Fill(ctx context.Context, bookmark Unfilled, title, description string) error {
	if err := cmp.Or(tidyText("title", &title), tidyText("description", &description)); err != nil {
		return err
	}
	return l.write(ctx, func(t *txn) error {
		rows, err := t.bookmarkRows([]int64{bookmark.id})
		row, exists := rows[bookmark.id]
		if err != nil || !exists || row.URL != bookmark.URL {
			return err
		}
		var texts filling
		if bookmark.lacksTitle && row.Title == "" {
			texts.title = title
		}
		if bookmark.lacksDescription && row.Description == "" {
			texts.description = description
		}
		if texts == (filling{}) {
			return nil
		}
		if err := t.amendSteps(bookmark.step, row, texts); err != nil {
			return err
		}
		if err := t.updateBookmarks([]bookmarkUpdate{{row, texts.into(row)}}); err != nil {
			return err
		}
		// The modified time stays, as the steps have it, so clients that ask for changes are told as after an undo.
		if err := t.markReverted(); err != nil {
			return err
		}
		return t.raiseVersion()
	})
}

type filling struct{ title, description string }

func (f filling) into(row bookmarkRow) bookmarkRow {
	row.Title, row.Description = cmp.Or(row.Title, f.title), cmp.Or(row.Description, f.description)
	return row
}

// readStep is a step with its changes decoded.
type readStep struct {
	changes
	id       int64
	isUndone bool
}

func readSteps(steps *gorm.DB) ([]readStep, error) {
	var rows []stepRow
	if err := steps.Find(&rows).Error; err != nil {
		return nil, err
	}
	read := make([]readStep, len(rows))
	for i, row := range rows {
		read[i].id, read[i].isUndone = row.ID, row.UndoneOrder != 0
		if err := json.Unmarshal(row.Changes, &read[i].changes); err != nil {
			return nil, err
		}
	}
	return read, nil
}

// amendSteps writes the texts into what the steps from first on have noted of a bookmark.
func (t *txn) amendSteps(first int64, row bookmarkRow, texts filling) error {
	steps, err := readSteps(t.own("steps").Where("id >= ?", first).Order("id DESC"))
	if err != nil {
		return err
	}
	digests := map[uint64]uint64{}
	for _, state := range pastStates(row, steps) {
		digests[state.digest()] = texts.into(state).digest()
	}
	for _, step := range steps {
		if !step.amend(row.ID, texts, digests) {
			continue
		}
		encoded, err := json.Marshal(step.changes)
		if err != nil {
			return err
		}
		if err := t.own("steps").Where("id = ?", step.id).Update("changes", encoded).Error; err != nil {
			return err
		}
	}
	return nil
}

// pastStates returns a bookmark as it is and as it was before each edit. The steps come latest first.
func pastStates(row bookmarkRow, steps []readStep) []bookmarkRow {
	states := []bookmarkRow{row}
	for _, step := range steps {
		for _, e := range slices.Backward(step.Edited) {
			if e.ID != row.ID || step.isUndone {
				continue
			}
			tags := distinct(append(without(row.Tags, e.Gained), e.Lost...))
			if e.Fields != nil {
				row = *e.Fields.Before
			}
			row.Tags = tags
			states = append(states, row)
		}
	}
	return states
}

// amend reports whether it found anything to change.
func (c *changes) amend(id int64, texts filling, digests map[uint64]uint64) (found bool) {
	for i, added := range c.Added {
		if digest, isKnown := digests[added.Digest]; isKnown && added.ID == id {
			c.Added[i].Digest, found = digest, true
		}
	}
	for _, e := range c.Edited {
		if e.ID == id && e.Fields != nil {
			*e.Fields.Before, *e.Fields.After, found = texts.into(*e.Fields.Before), texts.into(*e.Fields.After), true
		}
	}
	return found
}
