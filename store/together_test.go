package store_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

// newTeam makes a team library, and returns it as each of the users acts in it. The first manages it, and the rest edit.
func (f *fixture) newTeam(names ...string) (members []*fixture) {
	f.t.Helper()
	ctx := f.t.Context()
	var manager, library int64
	for i, name := range names {
		account, err := f.store.AddAccount(ctx, name)
		f.ok(err)
		if i == 0 {
			made, err := f.store.CreateLibrary(ctx, account.ID, "Team")
			f.ok(err)
			manager, library = account.ID, made.ID
		} else {
			_, err := f.store.AddMember(ctx, manager, library, name, store.Editor)
			f.ok(err)
		}
		member := *f
		member.Library, _, err = f.store.OpenLibrary(ctx, account.ID, library)
		f.ok(err)
		members = append(members, &member)
	}
	return members
}

func newPair(t *testing.T) (ada, bob *fixture) {
	t.Helper()
	members := newFixture(t).newTeam("ada", "bob")
	return members[0], members[1]
}

// moveSeen moves a curve as somebody does who saw it in this state.
func (f *fixture) moveSeen(ref store.DiagramRef, seen store.Curve, edit store.CurveEdit) (store.View, error) {
	ref.CurveStamp = seen.Stamp
	view, _, err := f.UpdateCurve(f.t.Context(), ref, seen.ID, edit)
	return view, err
}

func (f *fixture) moveCurve(ref store.DiagramRef, index int, x, y float64) {
	f.t.Helper()
	seen := f.view(ref).Curves[index]
	_, err := f.moveSeen(ref, seen, store.CurveEdit{Curve: round("", x, y, seen.Ellipse.RX)})
	f.ok(err)
}

func (f *fixture) centres(ref store.DiagramRef) (centres [][2]float64) {
	f.t.Helper()
	for _, curve := range f.view(ref).Curves {
		centres = append(centres, [2]float64{curve.Ellipse.CX, curve.Ellipse.CY})
	}
	return centres
}

func (f *fixture) nextSteps() string {
	f.t.Helper()
	history, err := f.History(f.t.Context())
	f.ok(err)
	return history.Undo.Summary + " | " + history.Redo.Summary
}

func (f *fixture) latestActivity(limit int) (lines []string) {
	f.t.Helper()
	entries, _, err := f.Activity(f.t.Context(), 0, 0, limit)
	f.ok(err)
	for _, e := range entries {
		lines = append(lines, fmt.Sprintf("%s %s: %s;", e.User, e.Kind, e.Summary))
	}
	return lines
}

func TestMembersEditOneDiagramAtOnce(t *testing.T) {
	ada, bob := newPair(t)
	ref, id := ada.chain(), ada.save("one")
	seen := bob.view(ref).Curves

	ada.moveCurve(ref, 0, 0, 400)
	_, err := bob.moveSeen(ref, seen[0], store.CurveEdit{Curve: round("", -20, 0, 100)})
	bob.refused(err, store.Stale, "changed or removed")
	_, _, err = bob.RemoveCurve(t.Context(), store.DiagramRef{ID: ref.ID, CurveStamp: seen[0].Stamp}, seen[0].ID)
	bob.refused(err, store.Stale, "changed or removed")
	_, err = bob.moveSeen(ref, seen[1], store.CurveEdit{Curve: round("", 160, 0, 100)})
	bob.ok(err)
	ada.equal(ada.centres(ref), "[[0 400] [160 0] [300 0]]")

	// Bob aims at where he saw “a”.
	_, _, err = bob.Drop(t.Context(), ref, store.Drop{Bookmarks: []int64{id}, Zone: &[]string{"a"}, At: &inA})
	bob.ok(err)
	ada.equal([]any{ada.get(id).Tags, round("", 0, 400, 100).Contains(ada.dot(ref, id).At)}, "[[a] true]")

	touching := store.CurveEdit{Curve: round("", 200, 400, 100)} // where nothing was, as far as he saw
	_, err = bob.moveSeen(ref, seen[2], touching)
	if _, illFormed := errors.AsType[*diagram.FaultError](err); !illFormed {
		t.Fatalf("got %v, want a fault", err)
	}
	touching.Mend = true
	view, err := bob.moveSeen(ref, seen[2], touching)
	bob.ok(err)
	bob.equal(view.Mended, true)
}

func TestUndoLeavesACurveWhosePlaceAnotherHasTaken(t *testing.T) {
	ada, bob := newPair(t)
	ref := ada.draw(nil, round("a", 0, 0, 100), round("b", 600, 0, 100))
	for _, x := range []float64{200, 200.3} { // touching, and too close to tell
		ada.moveCurve(ref, 0, -300, 0)
		bob.moveCurve(ref, 1, x, 0)
		ada.equal(len(ada.undo(0).Left), 1)
		ada.equal(ada.centres(ref), [][2]float64{{-300, 0}, {x, 0}})
		bob.undo(0)
		ada.moveCurve(ref, 0, 0, 0)
	}
}

func TestUndoOfAMoveMindsOnlyItsOwnCurve(t *testing.T) {
	ada, bob := newPair(t)
	ada.save("one", "a", "b")
	ada.save("two", "b", "c")
	for _, tag := range []string{"a", "b", "c"} {
		ada.save("only "+tag, tag)
	}
	made, _, err := ada.CreateDiagram(t.Context(), store.NewDiagram{Name: "laid out", Tags: []string{"a", "b", "c"}})
	ada.ok(err)
	ref := store.DiagramRef{ID: made.ID}
	shift := func(f *fixture, index int, by float64) {
		seen := f.view(ref).Curves[index]
		moved := *seen.Ellipse
		moved.CY += by * moved.RY
		_, err := f.moveSeen(ref, seen, store.CurveEdit{Curve: diagram.Curve{Ellipse: &moved}})
		f.ok(err)
	}
	// Ada's move takes a zone away, and Bob's then strikes its number from her curve too.
	shift(ada, 0, 10)
	shift(bob, 2, 0.01)
	bobs := bob.centres(ref)[2]
	ada.equal(ada.undo(0).Left, "[]")
	ada.equal([]any{*ada.view(ref).Curves[0].Ellipse, ada.centres(ref)[2]}, []any{*made.Curves[0].Ellipse, bobs})
	bob.equal(bob.undo(0).Left, "[]")
}

func TestEachMemberHasTheirOwnHistory(t *testing.T) {
	ada, bob := newPair(t)
	ref, one, two := ada.chain(), ada.save("one"), ada.save("two")
	bob.equal(bob.nextSteps(), " | ")
	_, err := bob.Undo(t.Context(), 0)
	bob.refused(err, store.Conflict, "nothing to undo")

	adas, bobs := ada.drop(ref, inA, one), bob.drop(ref, inC, two)
	_, err = bob.Undo(t.Context(), adas.ID)
	bob.refused(err, store.NotFound, "your own")
	_, err = ada.Undo(t.Context(), bobs.ID) // nor may the manager
	ada.refused(err, store.NotFound, "your own")
	ada.undo(0)
	ada.equal([]any{ada.get(one).Tags, ada.get(two).Tags}, "[[] [c]]")
	_, err = bob.Redo(t.Context())
	bob.refused(err, store.Conflict, "nothing to redo")

	bob.drop(ref, inB, two)
	ada.equal(ada.nextSteps(), "Add “two” | Move “one” to a")
	_, err = ada.Redo(t.Context())
	ada.ok(err)
	bob.drop(ref, inC, one)
	ada.equal([]any{ada.undo(0).Left, ada.get(one).Tags}, "[[Left the later changes to “one” as they are.] [c]]")
	ada.equal(ada.latestActivity(4), "[bob step: Move “one” to c; ada redo: Move “one” to a; bob step: Move “two” to b; ada undo: Move “one” to a;]")

	// What a command or a schedule does is nobody's next step, but the manager can undo it.
	server := *ada
	server.Library = ada.store.Library(ada.ID())
	servers := server.drop(ref, inA, two)
	bob.equal(bob.nextSteps(), "Move “one” to c | ")
	_, err = bob.Undo(t.Context(), servers.ID)
	bob.refused(err, store.NotFound, "your own")
	entries, _, err := ada.Activity(t.Context(), 0, 0, 2)
	ada.ok(err)
	ada.equal([]bool{entries[0].IsServer, entries[0].CanUndo, entries[1].CanUndo}, "[true true false]")
	ada.undo(servers.ID)
	ada.equal([]any{ada.get(two).Tags, ada.nextSteps()}, "[[b] Add “two” | Move “two” to a]")
}

func TestABusyMemberPushesOutOnlyTheirOwnSteps(t *testing.T) {
	ada, bob := newPair(t)
	ada.save("first")
	ada.save("second")
	bob.save("busy")
	const repeated = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < %d) "
	ada.exec(fmt.Sprintf(repeated, 600) + `INSERT INTO steps (account_id, author_id, summary, undone_order, changes)
		SELECT account_id, author_id, '', 0, zeroblob(iif(i > 597, 45 << 20, 1)) FROM n, steps WHERE summary = 'Add “busy”'`)
	ada.exec(fmt.Sprintf(repeated, 6000) + `INSERT INTO activity (account_id, author_id, kind, summary, at)
		SELECT account_id, author_id, 'undo', '', 0 FROM n, steps WHERE summary = 'Add “busy”'`)
	bob.save("last")

	_, count, err := ada.Activity(t.Context(), 0, 0, 1)
	ada.ok(err)
	ada.equal(count, 5000+2) // and those of her two steps
	ada.equal([]string{ada.undo(0).Summary, ada.undo(0).Summary}, "[Add “second” Add “first”]")
}

func TestTheActivityForgetsWhatIsDeletedForGood(t *testing.T) {
	ada, bob := newPair(t)
	ref, id := ada.chain(), ada.save("secret")
	namesake, _, err := ada.saveFields(store.BookmarkEdit{URL: new("https://example.org/"), Title: new("hidden")})
	ada.ok(err)
	ada.undo(ada.drop(ref, inA, id).ID)
	bob.edit(id, store.BookmarkEdit{Title: new("hidden")})
	bob.drop(ref, inB, id, namesake.ID)
	ada.exec("DELETE FROM steps") // as when they have left the history
	_, err = bob.DeleteBookmarks(t.Context(), id)
	bob.ok(err)
	bob.ok(bob.EmptyTrash(t.Context(), []int64{id}))
	ada.equal(ada.latestActivity(7), []string{
		"bob step: Delete a deleted bookmark;", "bob step: Move 2 bookmarks to b;", "bob step: Edit a deleted bookmark;",
		"ada undo: Move a deleted bookmark to a;", "ada step: Move a deleted bookmark to a;", "ada step: Add “hidden”;",
		"ada step: Add a deleted bookmark;",
	})

	step := bob.drop(ref, inC, namesake.ID)
	ada.ok(ada.store.RemoveAccount(t.Context(), "bob"))
	lines := ada.latestActivity(100)
	ada.equal(lines[:2], "[ member: Left the library;  step: Move “hidden” to c;]")
	ada.equal(slices.Contains(lines, "ada member: Joined as the manager;"), true)
	ada.equal(ada.undo(step.ID).Summary, "Move “hidden” to c") // a step without an author is the manager's to undo
}
