package store

import (
	"cmp"
	"context"
	"encoding/json"
	"maps"

	"gorm.io/gorm"
)

// An account can undo its latest steps, as far as both limits allow. The last one it can always undo.
const (
	historyLength = 500
	historyBytes  = 128 << 20 // holds the deletion of some 300,000 bookmarks
)

// Step is one change in an account's history, or the undoing or redoing of one.
type Step struct {
	ID       int64 // 0 if nothing changed
	Summary  string
	Gained   []string // the tags that bookmarks gained
	Lost     []string // the tags that bookmarks lost
	Diagrams []int64  // the diagrams that were made, changed or deleted
	Left     []string // for an undo or redo: what was left alone because it has changed since
}

// History names the next steps to undo and to redo. A zero ID means there is none.
type History struct {
	Undo, Redo Step
	Version    int64 // of the library
}

type stepRow struct {
	ID          int64
	AccountID   int64
	Summary     string
	UndoneOrder int64
	Changes     []byte
}

func (t *txn) undoable() *gorm.DB {
	return t.ownRows(&stepRow{}).Where("undone_order = 0").Order("id DESC")
}

func (t *txn) redoable() *gorm.DB {
	return t.ownRows(&stepRow{}).Where("undone_order > 0").Order("undone_order DESC")
}

// History tells what Undo and Redo would do.
func (l *Library) History(ctx context.Context) (History, error) {
	return query(ctx, l, func(t *txn) (history History, err error) {
		if history.Undo, err = firstStep(t.undoable()); err != nil {
			return history, err
		}
		if history.Redo, err = firstStep(t.redoable()); err != nil {
			return history, err
		}
		version, err := t.version()
		history.Version = version.Number
		return history, err
	})
}

func firstStep(steps *gorm.DB) (Step, error) {
	row, err := findOne[stepRow](steps.Select("id, summary"))
	if row == nil {
		return Step{}, err
	}
	return Step{ID: row.ID, Summary: row.Summary}, nil
}

// Undo reverses the step with the given id, or the latest one for 0. It
// reverses only that step's own changes, and leaves what has changed since.
func (l *Library) Undo(ctx context.Context, id int64) (Step, error) {
	return l.reverseStep(ctx, func(t *txn) (*stepRow, error) {
		steps, missing := t.undoable(), refuse(Conflict, "there is nothing to undo")
		if id != 0 {
			steps, missing = t.ownRows(&stepRow{}).Where("id = ?", id), refuse(NotFound, "step %d is not in the history", id)
		}
		row, err := findOne[stepRow](steps)
		if row == nil {
			return nil, cmp.Or(err, missing)
		}
		if row.UndoneOrder != 0 {
			return nil, refuse(Conflict, "this step is already undone")
		}
		return row, t.ownRows(&stepRow{}).Select("max(undone_order) + 1").Row().Scan(&row.UndoneOrder)
	})
}

// Redo reverses the latest undo, unless a new step has been made since.
func (l *Library) Redo(ctx context.Context) (Step, error) {
	return l.reverseStep(ctx, func(t *txn) (*stepRow, error) {
		row, err := findOne[stepRow](t.redoable())
		if row == nil {
			return nil, cmp.Or(err, refuse(Conflict, "there is nothing to redo"))
		}
		row.UndoneOrder = 0
		return row, nil
	})
}

// reverseStep reverses the chosen step and stores in it what that changed,
// so that a redo is just the reversal of an undo.
func (l *Library) reverseStep(ctx context.Context, choose func(*txn) (*stepRow, error)) (step Step, err error) {
	err = l.write(ctx, func(t *txn) error {
		row, err := choose(t)
		if err != nil {
			return err
		}
		r := reversal{txn: t}
		if err := json.Unmarshal(row.Changes, &r.step); err != nil {
			return err
		}
		if err := r.run(); err != nil {
			return err
		}
		step, err = t.saveStep(row)
		step.Left = r.left
		return err
	})
	return step, err
}

// recordStep adds what the transaction did to the history.
func (t *txn) recordStep() (Step, error) {
	if t.done.isEmpty() {
		return Step{}, nil
	}
	oldestKept := t.undoable().Select("id").Offset(historyLength - 2).Limit(1)
	if err := t.ownRows(&stepRow{}).Where("undone_order > 0 OR id < (?)", oldestKept).Delete(nil).Error; err != nil {
		return Step{}, err
	}
	step, err := t.saveStep(&stepRow{AccountID: t.account, Summary: t.summary})
	if err != nil {
		return step, err
	}
	return step, t.shrinkHistory(historyBytes)
}

// shrinkHistory forgets the oldest steps until the rest fit in the budget, or only one is left.
func (t *txn) shrinkHistory(budget int64) error {
	var size int64
	if err := t.ownRows(&stepRow{}).Select("sum(length(changes))").Row().Scan(&size); err != nil || size <= budget {
		return err
	}
	var steps []struct{ ID, Size int64 }
	if err := t.ownRows(&stepRow{}).Select("id, length(changes) AS size").Order("id").Find(&steps).Error; err != nil {
		return err
	}
	for len(steps) > 1 && size > budget {
		size, steps = size-steps[0].Size, steps[1:]
	}
	return t.ownRows(&stepRow{}).Where("id < ?", steps[0].ID).Delete(nil).Error
}

// saveStep stores the transaction's changes in a step, and raises the revision of each diagram that they touch.
func (t *txn) saveStep(row *stepRow) (step Step, err error) {
	if row.Changes, err = json.Marshal(t.done); err != nil {
		return step, err
	}
	if err := t.storeStep(row); err != nil {
		return step, err
	}
	if err := t.raiseVersion(); err != nil {
		return step, err
	}
	if step.Diagrams, err = t.raiseRevisions(); err != nil {
		return step, err
	}
	gained, lost := t.done.retagged()
	names, err := t.tagNames(append(gained, lost...))
	_, deletedTags := outcomes(t.done.Tags)
	maps.Copy(names, namesOf(deletedTags))
	step.ID, step.Summary, step.Gained, step.Lost = row.ID, row.Summary, names.sorted(gained), names.sorted(lost)
	return step, err
}

// storeStep inserts a new step, or updates one that has been undone or redone.
func (t *txn) storeStep(row *stepRow) error {
	if row.ID == 0 {
		return t.db.Create(row).Error
	}
	return t.ownRows(&stepRow{}).Where("id = ?", row.ID).Updates(map[string]any{"undone_order": row.UndoneOrder, "changes": row.Changes}).Error
}

func (t *txn) raiseRevisions() ([]int64, error) {
	ids := t.done.diagramIDs()
	for _, e := range t.done.Tags {
		if e.Before != nil && e.After != nil {
			showing, err := t.diagramsUsing(e.After.ID)
			if err != nil {
				return nil, err
			}
			ids = distinct(append(ids, showing...))
		}
	}
	if len(ids) == 0 {
		return ids, nil
	}
	return ids, t.ownRowsAmong(&diagramRow{}, "id", ids).Update("revision", gorm.Expr("revision + 1")).Error
}
