package store

import (
	"cmp"
	"context"
	"encoding/json"
	"maps"
	"slices"

	"gorm.io/gorm"
)

// A person can undo their latest steps, as far as both limits allow. The last one they can always undo.
const (
	historyLength = 500       // for each member
	historyBytes  = 128 << 20 // for a library; holds the deletion of some 300,000 bookmarks
)

// Step is one change in a library's history, or the undoing or redoing of one.
type Step struct {
	ID       int64 // 0 if nothing changed
	Summary  string
	Gained   []string // the tags that bookmarks gained
	Lost     []string // the tags that bookmarks lost
	Diagrams []int64  // the diagrams that were made, changed or deleted
	Left     []string // for an undo or redo: what was left alone because it has changed since
}

// History names one person's next steps to undo and to redo. A zero ID means there is none.
type History struct {
	Undo, Redo Step
	Version    int64 // of the library
}

type stepRow struct {
	ID          int64
	AccountID   int64
	AuthorID    *int64 // nil for the library's own account, which in a team library stands for the server
	Summary     string
	UndoneOrder int64
	Changes     []byte
}

// stepAuthor returns the AuthorID of the steps that this transaction makes.
func (t *txn) stepAuthor() *int64 {
	if t.author == t.account {
		return nil
	}
	return &t.author
}

func (t *txn) stepsBy(author *int64) *gorm.DB {
	return t.ownRows(&stepRow{}).Where("author_id IS ?", author)
}

// undoable selects the author's steps that are in force, the latest first.
func (t *txn) undoable() *gorm.DB {
	return t.stepsBy(t.stepAuthor()).Where("undone_order = 0").Order("id DESC")
}

// redoable selects the author's undone steps, the next to redo first.
func (t *txn) redoable() *gorm.DB {
	return t.stepsBy(t.stepAuthor()).Where("undone_order > 0").Order("undone_order DESC")
}

// redoableByAnyone selects the undone steps of all authors.
func (t *txn) redoableByAnyone() *gorm.DB {
	return t.ownRows(&stepRow{}).Where("undone_order > 0")
}

// withinReach selects the steps that the author may undo by id: their own, and for a manager the server's.
func (t *txn) withinReach() *gorm.DB {
	manages := t.db.Table("members").Select("1").Where("library_id = ? AND account_id = ? AND role = 'manager'", t.account, t.author)
	return t.ownRows(&stepRow{}).Where("author_id IS ? OR author_id IS NULL AND EXISTS (?)", t.stepAuthor(), manages)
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

// Undo reverses the step with the given id, or the latest one for 0. It reverses only that step's own changes,
// and leaves what has changed since. In a team library a member has only their own steps to undo, and
// the manager also those of the server, by id.
func (l *Library) Undo(ctx context.Context, id int64) (Step, error) {
	return l.reverseStep(ctx, ActivityUndo, func(t *txn) (*stepRow, error) {
		steps, missing := t.undoable(), refuse(Conflict, "there is nothing to undo")
		if id != 0 {
			steps, missing = t.withinReach().Where("id = ?", id), refuse(NotFound, "step %d is not in the history of your own changes", id)
		}
		row, err := findOne[stepRow](steps)
		if row == nil {
			return nil, cmp.Or(err, missing)
		}
		if row.UndoneOrder != 0 {
			return nil, refuse(Conflict, "this step is already undone")
		}
		row.AuthorID = t.stepAuthor() // whoever undoes a step of the server can redo it
		return row, t.ownRows(&stepRow{}).Select("max(undone_order) + 1").Row().Scan(&row.UndoneOrder)
	})
}

// Redo reverses a person's latest undo, unless they have made a new step since.
func (l *Library) Redo(ctx context.Context) (Step, error) {
	return l.reverseStep(ctx, ActivityRedo, func(t *txn) (*stepRow, error) {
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
func (l *Library) reverseStep(ctx context.Context, kind ActivityKind, choose func(*txn) (*stepRow, error)) (step Step, err error) {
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
		if step, err = t.saveStep(row); err != nil {
			return err
		}
		step.Left = r.left
		if t.done.isEmpty() { // all was left as it is, so the others have nothing to learn
			return nil
		}
		return t.noteReversal(kind, step)
	})
	return step, err
}

// recordStep adds what the transaction did to its author's history.
func (t *txn) recordStep() (Step, error) {
	if t.done.isEmpty() {
		return Step{}, nil
	}
	oldestKept := t.undoable().Select("id").Offset(historyLength - 2).Limit(1)
	if err := t.stepsBy(t.stepAuthor()).Where("undone_order > 0 OR id < (?)", oldestKept).Delete(nil).Error; err != nil {
		return Step{}, err
	}
	step, err := t.saveStep(&stepRow{AccountID: t.account, AuthorID: t.stepAuthor(), Summary: t.summary})
	if err != nil {
		return step, err
	}
	if err := t.shrinkHistory(historyBytes); err != nil {
		return step, err
	}
	return step, t.noteStep(step)
}

// shrinkHistory forgets steps until the rest fit in the budget, or each author has only one left.
// It takes the oldest step of whoever has the most bytes, so that one member's imports cost the others nothing.
func (t *txn) shrinkHistory(budget int64) error {
	var size int64
	if err := t.ownRows(&stepRow{}).Select("sum(length(changes))").Row().Scan(&size); err != nil || size <= budget {
		return err
	}
	type sizedStep struct{ ID, Author, Size int64 }
	var steps []sizedStep
	if err := t.ownRows(&stepRow{}).Select("id, coalesce(author_id, 0) AS author, length(changes) AS size").Order("id").Find(&steps).Error; err != nil {
		return err
	}
	histories, sizes := map[int64][]sizedStep{}, map[int64]int64{}
	for _, step := range steps {
		histories[step.Author] = append(histories[step.Author], step)
		sizes[step.Author] += step.Size
	}
	var forgotten []int64
	for size > budget && len(sizes) > 0 {
		author := slices.MaxFunc(slices.Sorted(maps.Keys(sizes)), func(a, b int64) int { return cmp.Compare(sizes[a], sizes[b]) })
		oldest := histories[author][0]
		if histories[author] = histories[author][1:]; len(histories[author]) > 0 {
			forgotten = append(forgotten, oldest.ID)
			sizes[author] -= oldest.Size
		} else {
			delete(sizes, author) // the last step stays whatever its size, and the others do not pay for it
		}
		size -= oldest.Size
	}
	return t.ownRowsAmong(&stepRow{}, "id", forgotten).Delete(nil).Error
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
	reversed := map[string]any{"author_id": row.AuthorID, "undone_order": row.UndoneOrder, "changes": row.Changes}
	return t.ownRows(&stepRow{}).Where("id = ?", row.ID).Updates(reversed).Error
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
