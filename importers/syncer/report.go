package syncer

import (
	"slices"

	"github.com/eulermark/eulermark/store"
)

// listedChanges keeps the report of a large first run readable. It holds for each side.
const listedChanges = 500

const (
	here  = "here"
	there = "there"

	created = "create"
	changed = "change"
	deleted = "delete"
)

// reporter fills in a report.
type reporter struct{ store.SyncRun }

func (r reporter) clone() reporter {
	r.Skipped, r.Notes = slices.Clone(r.Skipped), slices.Clone(r.Notes)
	return r
}

func (r *reporter) note(sentence string) {
	if !slices.Contains(r.Notes, sentence) {
		r.Notes = append(r.Notes, sentence)
	}
}

func (r *reporter) skip(url string, reason error) {
	r.Skipped = append(r.Skipped, store.Skipped{What: url, Reason: reason.Error()})
}

// count notes a change from one state to another, where nil is no bookmark.
func (r *reporter) count(side string, before, after *values) {
	counts := &r.Here
	if side == there {
		counts = &r.There
	}
	change := store.SyncChange{Side: side}
	switch {
	case after == nil:
		counts.Deleted++
		change.Action, change.URL = deleted, before.URL
	case before == nil:
		counts.Created++
		bare := *after
		bare.Tags, bare.Private = nil, false
		change.Action, change.URL, change.Detail = created, after.URL, differences(bare, *after)
	default:
		counts.Changed++
		if before.Private != after.Private {
			r.countPrivacy(side, after.Private)
		}
		change.Action, change.URL, change.Detail = changed, after.URL, differences(*before, *after)
	}
	// Deletions have room of their own, so that a preview does not hide them behind other changes.
	if listed := counts.Created + counts.Changed; after == nil && counts.Deleted <= listedChanges || after != nil && listed <= listedChanges {
		r.Changes = append(r.Changes, change)
	} else {
		r.MoreChanges++
	}
}

func (r *reporter) countPrivacy(side string, private bool) {
	switch {
	case side == here && private:
		r.Privacy.PrivateHere++
	case side == here:
		r.Privacy.PublicHere++
	case private:
		r.Privacy.PrivateThere++
	default:
		r.Privacy.PublicThere++
	}
}
