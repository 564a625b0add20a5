package store

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

// rejectionFixture is a library of the untagged bookmarks 1 to 3, and the tags go (1) and golang (2).
type rejectionFixture struct {
	*Library
	t *testing.T
}

func newRejectionFixture(t *testing.T) rejectionFixture {
	accounts := newAccountFixture(t)
	f := rejectionFixture{accounts.Library(accounts.owner.ID), t}
	_, step, err := f.AddLinks(t.Context(), []Link{{URL: "https://a.example", Title: "Ant"}, {URL: "https://b.example"}, {URL: "https://c.example"}}, nil)
	f.did(step, err)
	for _, name := range []string{"go", "golang"} {
		_, step, err := f.SaveTag(t.Context(), name, nil)
		f.did(step, err)
	}
	return f
}

func (f rejectionFixture) did(step Step, err error) Step {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
	return step
}

func (f rejectionFixture) expect(want string) {
	f.t.Helper()
	if got, err := query(f.t.Context(), f.Library, (*txn).rejections); err != nil || fmt.Sprint(got) != want {
		f.t.Fatalf("the rejections are %v (%v), want %s", got, err, want)
	}
}

func TestAcceptingAPileIsOneStepWithItsTagAndItsStrays(t *testing.T) {
	f, ctx := newRejectionFixture(t), t.Context()
	step := f.did(f.AcceptPile(ctx, Acceptance{Bookmarks: []int64{1, 2}, Tags: []string{"rust"}, Rejected: []int64{3, 3}}))
	if step.Summary != "Tag 2 bookmarks with rust" || fmt.Sprint(step.Gained) != "[rust]" {
		t.Errorf("the step is %+v", step)
	}
	f.expect("map[3:[3]]")
	if undone := f.did(f.Undo(ctx, 0)); fmt.Sprint(undone.Lost, undone.Left) != "[rust] []" {
		t.Errorf("the undo is %+v", undone)
	}
	f.expect("map[]")
	f.did(f.Redo(ctx))
	f.expect("map[3:[3]]")
	f.did(f.AcceptPile(ctx, Acceptance{Bookmarks: []int64{1}, Tags: []string{"golang"}, Rejected: []int64{2}, RejectedFrom: &[]string{"go"}}))
	f.expect("map[2:[1] 3:[3]]")
}

func TestUndoingARejectionLeavesEarlierOnes(t *testing.T) {
	f, ctx := newRejectionFixture(t), t.Context()
	f.did(f.Reject(ctx, []int64{1}, []string{"GO"}))
	if again := f.did(f.Reject(ctx, []int64{1}, []string{"go"})); again.ID != 0 {
		t.Errorf("rejecting twice made the step %+v", again)
	}
	f.did(f.Reject(ctx, []int64{1, 2}, []string{"go", "unknown", "unheard of"}))
	f.expect("map[1:[0 1] 2:[0 1]]")
	f.did(f.Undo(ctx, 0))
	f.did(f.Reject(ctx, []int64{3}, nil))
	f.expect("map[1:[1] 3:[0]]")
}

func TestRejectionsFollowAMergeAndItsUndo(t *testing.T) {
	f, ctx := newRejectionFixture(t), t.Context()
	f.did(f.Reject(ctx, []int64{1, 2}, []string{"golang"}))
	f.did(f.Reject(ctx, []int64{2}, []string{"go"}))
	_, step, err := f.MergeTags(ctx, []int64{2}, 1)
	f.did(step, err)
	f.expect("map[1:[1 2] 2:[1 2]]")
	f.did(f.Undo(ctx, 0))
	f.expect("map[1:[2] 2:[1 2]]")
}

func TestRejectionsLastUntilTheirBookmarkIsGoneForGood(t *testing.T) {
	f, ctx := newRejectionFixture(t), t.Context()
	f.did(f.Reject(ctx, []int64{1}, []string{"go"}))
	f.did(f.DeleteBookmarks(ctx, 1))
	f.expect("map[1:[1]]")
	f.did(Step{}, f.EmptyTrash(ctx, []int64{1}))
	f.expect("map[]")
	if history, err := f.History(ctx); err != nil || history.Undo.Summary != "Add the tag “golang”" {
		t.Errorf("the next undo is %+v (%v), want the step before the rejection", history.Undo, err)
	}
}

func TestABadAcceptanceChangesNothing(t *testing.T) {
	f := newRejectionFixture(t)
	for cause, pile := range map[string]Acceptance{
		"at least one bookmark":      {Tags: []string{"go"}, Rejected: []int64{2}},
		"at least one tag":           {Bookmarks: []int64{1}, Tags: []string{" "}, Rejected: []int64{2}},
		"both accepted and rejected": {Bookmarks: []int64{1}, Tags: []string{"go"}, Rejected: []int64{1}},
		"99":                         {Bookmarks: []int64{1}, Tags: []string{"go"}, Rejected: []int64{2, 99}},
		"markup":                     {Bookmarks: []int64{1}, Tags: []string{"<b>x</b>"}, Rejected: []int64{2}},
	} {
		_, err := f.AcceptPile(t.Context(), pile)
		if refusal, ok := errors.AsType[*Error](err); !ok || !strings.Contains(refusal.Message, cause) {
			t.Errorf("got %v, want a refusal with %q", err, cause)
		}
	}
	f.expect("map[]")
}
