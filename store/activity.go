package store

import (
	"context"
	"time"

	"gorm.io/gorm"
)

// activityLength is how many of its latest entries a team library's activity keeps.
// An older one stays for as long as its step is in the history.
const activityLength = 5000

// ActivityKind says what an entry of the activity is about.
type ActivityKind string

// The kinds of activity.
const (
	ActivityStep   ActivityKind = "step"
	ActivityUndo   ActivityKind = "undo"
	ActivityRedo   ActivityKind = "redo"
	ActivityMember ActivityKind = "member" // somebody joined or left, or got another role
)

// Activity is one thing that was done in a team library.
type Activity struct {
	ID       int64
	Kind     ActivityKind
	Summary  string // of the step that was made, undone or redone; for ActivityMember, in the past tense
	At       time.Time
	User     string // who did it; empty for the server and for a removed account
	IsServer bool   // a sync's schedule or a command did it
	Step     int64  // 0 for ActivityMember
	IsUndone bool   // for ActivityStep: the step is undone just now
	CanUndo  bool   // for ActivityStep: the reader may undo the step
}

// mentionedBookmark is the one bookmark that a summary names, and what it calls it.
type mentionedBookmark struct {
	BookmarkID   int64
	BookmarkName string
}

type activityRow struct {
	ID        int64
	AccountID int64
	AuthorID  *int64 // the library itself for the server; nil once the account has been removed
	StepID    int64
	Kind      ActivityKind
	Summary   string
	At        int64
	Mentioned mentionedBookmark `gorm:"embedded"`
}

// Activity returns a page of what was done in a team library, the latest first, and the number of all entries.
// If before is not 0, it has only the entries older than the one with that id. An account's own library has none.
func (l *Library) Activity(ctx context.Context, before int64, offset, limit int) (page []Activity, count int, err error) {
	page, err = query(ctx, l, func(t *txn) ([]Activity, error) {
		entries := func() *gorm.DB { return t.ownRows(&activityRow{}).Where("? = 0 OR id < ?", before, before) }
		if err := entries().Select("count(*)").Row().Scan(&count); err != nil {
			return nil, err
		}
		var rows []activityRow
		if err := entries().Order("id DESC").Offset(offset).Limit(limit).Find(&rows).Error; err != nil {
			return nil, err
		}
		return t.activityOf(rows)
	})
	return page, count, err
}

func (t *txn) activityOf(rows []activityRow) ([]Activity, error) {
	steps := idList(mapped(rows, func(row activityRow) int64 { return row.StepID }))
	// The entries tell, since an undone step leaves the history once its author makes another.
	lastEntries := t.db.Model(&activityRow{}).Select("max(id)").Where("step_id > 0 AND step_id"+inIDs, steps).Group("step_id")
	undone, err := sortedIDs(t.db.Model(&activityRow{}).Where("id IN (?) AND kind = ?", lastEntries, ActivityUndo), "step_id")
	if err != nil {
		return nil, err
	}
	undoable, err := sortedIDs(t.withinReach().Where("undone_order = 0 AND id"+inIDs, steps), "id")
	if err != nil {
		return nil, err
	}
	names, err := t.authorNames(rows)
	return mapped(rows, func(row activityRow) Activity {
		entry := Activity{ID: row.ID, Kind: row.Kind, Summary: row.Summary, At: fromSeconds(row.At), Step: row.StepID}
		if row.AuthorID != nil {
			entry.User, entry.IsServer = names[*row.AuthorID], *row.AuthorID == t.account
		}
		if row.Kind == ActivityStep {
			entry.IsUndone, entry.CanUndo = hasSorted(undone, row.StepID), hasSorted(undoable, row.StepID)
		}
		return entry
	}), err
}

// authorNames returns, by id, the names of those authors who are people and still have their accounts.
func (t *txn) authorNames(rows []activityRow) (map[int64]string, error) {
	var ids []int64
	for _, row := range rows {
		if row.AuthorID != nil {
			ids = append(ids, *row.AuthorID)
		}
	}
	var accounts []accountRow
	err := t.db.Select("id, name").Where("NOT removed AND NOT is_team AND id"+inIDs, idList(distinct(ids))).Find(&accounts).Error
	names := map[int64]string{}
	for _, account := range accounts {
		names[account.ID] = account.Name
	}
	return names, err
}

// noteStep adds the transaction's new step to the activity.
func (t *txn) noteStep(step Step) error {
	return t.noteActivity(activityRow{Kind: ActivityStep, StepID: step.ID, Summary: step.Summary, Mentioned: t.mentioned})
}

// noteReversal adds an undo or a redo to the activity.
func (t *txn) noteReversal(kind ActivityKind, step Step) error {
	made, err := findOne[activityRow](t.ownRows(&activityRow{}).Where("step_id = ? AND kind = ?", step.ID, ActivityStep))
	if made == nil {
		return err
	}
	return t.noteActivity(activityRow{Kind: kind, StepID: step.ID, Summary: made.Summary, Mentioned: made.Mentioned})
}

// noteMember adds what became of a member to the activity, as theirs, so that its text names nobody.
func noteMember(tx *gorm.DB, library, member int64, news string) error {
	t := &txn{db: tx, account: library, author: member, now: time.Now().Unix()}
	return t.noteActivity(activityRow{Kind: ActivityMember, Summary: news})
}

// roleNames are the roles as the activity puts them.
var roleNames = map[Role]string{Manager: "the manager", Editor: "an editor", Viewer: "a viewer"}

// noteActivity stores an entry as the author's, if this is a team library, and forgets the oldest.
func (t *txn) noteActivity(row activityRow) error {
	if isTeam, err := exists(t.ownAccount().Where("is_team")); !isTeam {
		return err
	}
	row.AccountID, row.AuthorID, row.At = t.account, &t.author, t.now
	if err := t.db.Create(&row).Error; err != nil {
		return err
	}
	oldestKept := t.ownRows(&activityRow{}).Select("id").Order("id DESC").Offset(activityLength - 1).Limit(1)
	// Only its entry knows which bookmark a step's summary names, and the list is where an old step is undone.
	const isOfKeptStep = "kind = ? AND EXISTS (SELECT 1 FROM steps WHERE steps.id = step_id)"
	return t.ownRows(&activityRow{}).Where("id < (?) AND NOT ("+isOfKeptStep+")", oldestKept, ActivityStep).Delete(nil).Error
}
