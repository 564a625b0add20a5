package store_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

// holding names the database's files that have a text among their bytes, and a backup if that does.
func (f *fixture) holding(text string) (files []string) {
	f.t.Helper()
	backup := filepath.Join(f.t.TempDir(), "backup")
	paths, _ := filepath.Glob(filepath.Join(f.dir, "eulermark.db*"))
	for _, path := range append(paths, backup) {
		if path == backup {
			f.ok(store.Backup(f.t.Context(), f.dir, backup))
		} else if strings.Contains(filepath.Base(path), "before-upgrade") {
			continue
		}
		content, err := os.ReadFile(path)
		f.ok(err)
		if bytes.Contains(content, []byte(text)) {
			files = append(files, filepath.Base(path))
		}
	}
	return files
}

// erases checks that a text is stored, and that it no longer is after the action.
func (f *fixture) erases(text string, action func() error) {
	f.t.Helper()
	if len(f.holding(text)) == 0 {
		f.t.Fatalf("%q was never stored", text)
	}
	f.ok(action())
	f.equal(f.holding(text), "[]")
}

func (f *fixture) emptyTrash() error     { return f.EmptyTrash(f.t.Context(), nil) }
func (f *fixture) finishErasures() error { return f.store.FinishErasures(f.t.Context()) }

func (f *fixture) restore(ids ...int64) store.Step {
	f.t.Helper()
	step, err := f.RestoreBookmarks(f.t.Context(), ids...)
	f.ok(err)
	return step
}

// reverseAll undoes or redoes every step, and returns their summaries and what they left.
func (f *fixture) reverseAll(reverse func(context.Context) (store.Step, error)) (told []string) {
	f.t.Helper()
	for {
		step, err := reverse(f.t.Context())
		if refusal, ok := errors.AsType[*store.Error](err); ok && refusal.Kind == store.Conflict {
			return told
		}
		f.ok(err)
		told = append(append(told, step.Summary), step.Left...)
	}
}

func (f *fixture) undoLatest(ctx context.Context) (store.Step, error) { return f.Undo(ctx, 0) }

// spreadSecret saves a bookmark, and gets its texts into every kind of step and a frozen share.
func (f *fixture) spreadSecret() (secret int64, share store.Share) {
	f.t.Helper()
	ref := f.chain()
	kept, secret := f.save("kept"), f.save("secret-first")
	f.drop(ref, inB, secret)
	f.edit(secret, store.BookmarkEdit{
		URL: new("https://secret.example/"), Title: new("a secret” " + strings.Repeat("long ", 20)),
		Description: new("secret description"), Notes: new(strings.Repeat("secret notes ", 900)),
	})
	f.drop(ref, inA, kept, secret)
	f.drop(ref, inAB, secret)
	_, _, err := f.AddCurve(f.t.Context(), ref, store.CurveEdit{Curve: round("d", 0, 500, 50), Bookmarks: []int64{secret}})
	f.ok(err)
	share, err = f.AddShare(f.t.Context(), ref, store.ShareSettings{Frozen: true})
	f.ok(err)
	return secret, share
}

func TestDeletingForGoodErasesTheText(t *testing.T) {
	for name, deleteForGood := range map[string]func(f *fixture, id int64) error{
		"emptied": func(f *fixture, _ int64) error { return f.emptyTrash() },
		"chosen":  func(f *fixture, id int64) error { return f.EmptyTrash(f.t.Context(), []int64{id}) },
		"expired": func(f *fixture, _ int64) error {
			f.exec("UPDATE trash SET deleted = deleted - 31 * 86400")
			return f.finishErasures()
		},
		"interrupted": func(f *fixture, _ int64) error {
			f.exec("CREATE TRIGGER failure BEFORE DELETE ON steps BEGIN SELECT raise(ABORT, 'broken'); END")
			f.refused(f.emptyTrash(), store.Busy, "will finish it")
			f.equal(f.trashed(), "[]")
			f.exec("DROP TRIGGER failure")
			return f.finishErasures()
		},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			secret, share := f.spreadSecret()
			f.delete(secret)
			f.erases("secret", func() error { return deleteForGood(f, secret) })

			shared, err := f.store.Shared(t.Context(), share.Key)
			f.ok(err)
			f.equal([]any{len(shared.Bookmarks), shared.Bookmarks[0].Title}, "[1 kept]")
			state := f.state()
			f.equal(f.reverseAll(f.undoLatest)[:3], "[Draw “d” and tag a deleted bookmark Move 2 bookmarks to a Add “kept”]")
			f.equal(f.state(), "[] [] []\n")
			f.reverseAll(f.Redo)
			f.equal(f.state(), state)
		})
	}
}

func TestUndoDoesNotRestoreWhatHasOutlivedTheTrash(t *testing.T) {
	f := newFixture(t)
	f.delete(f.save("secret"))
	f.exec("UPDATE trash SET deleted = deleted - 31 * 86400")
	f.equal([]any{f.undo(0).Left, f.titles(store.BookmarkFilter{})}, "[[Passed over 1 bookmark deleted for good.] []]")
	backup := filepath.Join(t.TempDir(), "backup")
	f.ok(store.Backup(t.Context(), f.dir, backup))
	content, err := os.ReadFile(backup)
	f.ok(err)
	f.equal(bytes.Contains(content, []byte("secret")), false)
}

func TestErasingTellsABookmarkFromItsNamesakes(t *testing.T) {
	f := newFixture(t)
	id := f.save("page")
	edit := f.edit(id, store.BookmarkEdit{Title: new("secret")})
	f.edit(id, store.BookmarkEdit{Title: new("a")})
	f.delete(id)
	f.draw(nil, round("a", 0, 0, 100))
	f.save("a")
	f.undo(edit.ID)
	f.erases("secret", f.emptyTrash)
	f.equal(f.reverseAll(f.undoLatest), "[Add “a” Draw “a” Create the diagram “test”]")
}

func TestTheRestOfADeletionCanStillBeUndone(t *testing.T) {
	f := newFixture(t)
	secret := f.save("secret")
	f.delete(secret, f.save("kept", "a"))
	f.erases("secret", func() error { return f.EmptyTrash(t.Context(), []int64{secret}) })
	f.equal([]any{f.undo(0).Left, f.titles(store.BookmarkFilter{}), f.trashed()}, "[[] [kept] []]")
}

func TestAnUndoneAdditionIsErasedOnceItCannotBeRedone(t *testing.T) {
	f := newFixture(t)
	ref := f.chain()
	f.save("secret", "a")
	_, err := f.AddShare(t.Context(), ref, store.ShareSettings{Frozen: true})
	f.ok(err)
	f.undo(0)
	f.ok(f.emptyTrash())
	f.reverseAll(f.Redo)
	f.ok(f.finishErasures())
	f.equal([]any{f.titles(store.BookmarkFilter{}), f.undo(0).Summary}, "[[secret] Add “secret”]")
	f.save("other")
	f.erases("secret", f.finishErasures)
}

func TestErasingFollowsARestoreThatMerged(t *testing.T) {
	start := func() (f *fixture, old, again int64) {
		f = newFixture(t)
		old = f.save("page")
		f.edit(old, store.BookmarkEdit{Notes: new("secret")})
		f.delete(old)
		again = f.save("page")
		f.restore(old)
		return f, old, again
	}
	f, _, again := start()
	f.edit(again, store.BookmarkEdit{URL: new("https://example.com/moved")})
	f.delete(again)
	f.erases("secret", f.emptyTrash)

	f, _, again = start()
	f.undo(0)
	f.erases("secret", f.emptyTrash)
	f.equal([]any{f.reverseAll(f.Redo), f.get(again).Title, f.undo(0).Summary}, "[[] page Add “page”]")
}

// Rows of many sizes that come and go make SQLite move them between pages, which leaves copies that it does not overwrite.
func TestNoCopyStaysInAPage(t *testing.T) {
	f, random := newFixture(t), rand.New(rand.NewPCG(1, 1))
	var batch store.Batch
	for i := range 3000 {
		word := []string{"secret", "public"}[i%2]
		batch.Bookmarks = append(batch.Bookmarks, store.Bookmark{
			URL: fmt.Sprintf("https://example.com/%d/%s", random.Int(), word), Title: word, Notes: strings.Repeat(word, random.IntN(40)),
		})
	}
	f.load(batch)
	var secrets []int64
	for _, b := range f.everything().Bookmarks {
		if b.Title == "secret" {
			secrets = append(secrets, b.ID)
		}
	}
	random.Shuffle(len(secrets), func(i, j int) { secrets[i], secrets[j] = secrets[j], secrets[i] })
	for ids := range slices.Chunk(secrets, 100) {
		f.delete(ids...)
	}
	f.erases("secret", f.emptyTrash)
	f.equal(len(f.everything().Bookmarks), 1500)
}

func TestErasingDoesNotWaitForAnExport(t *testing.T) {
	f := newFixture(t)
	f.delete(f.save("secret"))
	f.ok(f.Export(t.Context(), store.BookmarkFilter{}, func(s *store.Snapshot) error {
		_, err := s.Tags()
		return errors.Join(err, f.emptyTrash())
	}))
	f.erases("secret", f.finishErasures)
}

func TestAnUpgradeErasesWhatWasDeletedForGoodBefore(t *testing.T) {
	released, err := os.ReadFile("../cmd/eulermark/testdata/released/schema-5.db")
	old := &fixture{t: t, dir: t.TempDir()}
	old.ok(err)
	old.ok(os.WriteFile(filepath.Join(old.dir, "eulermark.db"), released, 0o600))
	old.exec(`DELETE FROM trash;
		INSERT INTO steps (account_id, summary, undone_order, changes) VALUES (1, 'freed', 0, CAST(printf('%.90000c', 'z') AS BLOB));
		DELETE FROM steps WHERE summary = 'freed'`)
	freed := strings.Repeat("z", 100)
	old.equal([]any{old.holding(freed), old.holding("Compiler Explorer")}, "[[eulermark.db] [eulermark.db backup]]")

	f := openFixture(t, old.dir)
	state := f.state()
	f.ok(f.finishErasures())
	f.equal([]any{f.holding(freed), f.holding("Compiler Explorer"), f.holding("godbolt")}, "[[] [] []]")
	f.equal(f.state(), state)
}

func TestRemovingAnAccountErasesItsText(t *testing.T) {
	f := newFixture(t)
	f.save("kept", "a")
	state := f.state()
	account, err := f.store.AddAccount(t.Context(), "secret-name")
	f.ok(err)
	theirs := &fixture{Library: f.store.Library(account.ID), t: t, store: f.store, dir: f.dir}
	theirs.spreadSecret()
	theirs.delete(theirs.save("secret in the trash", "secret tag"))
	f.erases("secret", func() error { return f.store.RemoveAccount(t.Context(), account.Name) })
	f.equal(f.state(), state)
}

func TestAnInterruptedRemovalLocksOutAndIsFinishedLater(t *testing.T) {
	f, ctx := newFixture(t), t.Context()
	account, err := f.store.AddAccount(ctx, "ada")
	f.ok(err)
	const password = "three overlapping ellipses"
	f.ok(f.store.SetPassword(ctx, account.ID, password))
	login, err := f.store.LogIn(ctx, "ada", password)
	f.ok(err)
	token, err := f.store.AddToken(ctx, account.ID, "")
	f.ok(err)
	theirs := &fixture{Library: f.store.Library(account.ID), t: t, store: f.store, dir: f.dir}
	_, share := theirs.spreadSecret()

	f.exec("CREATE TRIGGER failure BEFORE DELETE ON tags BEGIN SELECT raise(ABORT, 'broken'); END")
	f.refused(f.store.RemoveAccount(ctx, "ada"), store.Busy, "will finish it")
	_, err = f.store.LogIn(ctx, "ada", password)
	f.refused(err, store.Denied, "")
	_, err = f.store.AccountOfLogin(ctx, login.Key)
	f.refused(err, store.Denied, "")
	_, err = f.store.AccountOfToken(ctx, token)
	f.refused(err, store.Denied, "")
	_, err = f.store.Shared(ctx, share.Key)
	f.refused(err, store.NotFound, "")
	_, _, err = theirs.SaveTag(ctx, "late", nil)
	f.refused(err, store.Denied, "has been removed")
	_, err = f.store.AddAccount(ctx, "ada")
	f.ok(err)
	accounts, err := f.store.Accounts(ctx)
	f.ok(err)
	f.equal(len(accounts), 2)

	f.exec("DROP TRIGGER failure")
	f.erases("removed "+fmt.Sprint(account.ID), f.finishErasures)
	f.equal(f.holding("secret"), "[]")
}
