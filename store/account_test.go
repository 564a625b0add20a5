package store

import (
	"errors"
	"strings"
	"testing"
)

// accountFixture is a fresh store whose methods end the test on an error.
type accountFixture struct {
	*Store
	t     *testing.T
	dir   string
	owner Account
}

func newAccountFixture(t *testing.T) accountFixture {
	t.Helper()
	f := accountFixture{t: t, dir: t.TempDir()}
	var err error
	f.Store, err = Open(t.Context(), f.dir, nil)
	f.ok(err)
	t.Cleanup(func() { f.ok(f.Close()) })
	f.owner, err = f.Owner(t.Context())
	f.ok(err)
	return f
}

func (f accountFixture) ok(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

func (f accountFixture) refused(err error, kind ErrorKind) {
	f.t.Helper()
	if refusal, ok := errors.AsType[*Error](err); !ok || refusal.Kind != kind {
		f.t.Fatalf("got the error %v, want a refusal of kind %d", err, kind)
	}
}

func (f accountFixture) add(name string) Account {
	f.t.Helper()
	account, err := f.AddAccount(f.t.Context(), name)
	f.ok(err)
	return account
}

func TestAccountNames(t *testing.T) {
	f := newAccountFixture(t)
	if f.owner.Name != "owner" || !f.owner.IsOwner || f.owner.HasPassword {
		t.Errorf("the first account is %+v", f.owner)
	}
	ada := f.add("Ada.L@example.org")
	found, err := f.AccountNamed(t.Context(), "ada.l@EXAMPLE.org")
	f.ok(err)
	if found != ada || found.IsOwner {
		t.Errorf("found %+v, want %+v", found, ada)
	}
	_, err = f.AddAccount(t.Context(), "OWNER")
	f.refused(err, Conflict)
	for _, name := range []string{"", "a b", "-a", "a\n", "<b>", "оwner", strings.Repeat("a", 65)} {
		_, err = f.AddAccount(t.Context(), name)
		f.refused(err, Invalid)
	}
	all, err := f.Accounts(t.Context())
	f.ok(err)
	if len(all) != 2 || all[1] != ada {
		t.Errorf("the accounts are %+v", all)
	}
}

func TestRemoveAccountTakesItsLibraryAndNothingElse(t *testing.T) {
	f := newAccountFixture(t)
	ada := f.add("ada")
	for _, id := range []int64{f.owner.ID, ada.ID} {
		_, err := f.AddToken(t.Context(), id, "")
		f.ok(err)
		_, err = f.AddPasswordLink(t.Context(), id)
		f.ok(err)
		for _, statement := range []string{
			`bookmarks (id, account_id, url_key, added, modified, private, unread, archived, search_text, url, title, description, notes)
				VALUES (@id, @id, 'u', 0, 0, 0, 0, 0, '', 'u', '', '', '')`,
			`tags (id, account_id, name, name_key, colour, added) VALUES (@id, @id, 't', 't', '', 0)`,
			`taggings (tag_id, bookmark_id) VALUES (@id, @id)`,
			`diagrams (id, account_id, name, revision) VALUES (@id, @id, 'd', 1)`,
			`scopes (diagram_id, tag_id) VALUES (@id, @id)`,
			`curves (diagram_id, tag_id, shape, colour) VALUES (@id, @id, '{}', '')`,
			`pins (diagram_id, bookmark_id, x, y, parked) VALUES (@id, @id, 0, 0, 0)`,
			`steps (account_id, summary, undone_order, changes) VALUES (@id, '', 0, x'00')`,
			`searches (id, account_id, name, query) VALUES (@id, @id, 'q', 'q')`,
			`search_tags (search_id, tag_id) VALUES (@id, @id)`,
			`untaggings (account_id, bookmark_id, tag_id) VALUES (@id, @id, @id)`,
			`rejections (account_id, bookmark_id, tag_id) VALUES (@id, @id, @id)`,
		} {
			f.ok(f.writer.Exec("INSERT INTO "+statement, map[string]any{"id": id}).Error)
		}
	}

	f.refused(f.RemoveAccount(t.Context(), "owner"), Conflict)
	f.refused(f.RemoveAccount(t.Context(), "nobody"), NotFound)
	f.ok(f.RemoveAccount(t.Context(), "ADA"))

	const tables = "accounts tokens passes bookmarks tags taggings diagrams scopes curves pins steps searches search_tags untaggings rejections"
	for table := range strings.FieldsSeq(tables) {
		var rows int64
		f.ok(f.readers.Table(table).Count(&rows).Error)
		if rows != 1 {
			t.Errorf("%s has %d rows, want only the owner's", table, rows)
		}
	}
	if again := f.add("ada"); again.ID == ada.ID {
		t.Error("a removed account's id was handed out again")
	}
}

func TestTokensBelongToOneAccount(t *testing.T) {
	f := newAccountFixture(t)
	ada := f.add("ada")
	key, err := f.AddToken(t.Context(), ada.ID, " phone ")
	f.ok(err)
	holder, err := f.AccountOfToken(t.Context(), key)
	f.ok(err)
	tokens, err := f.Tokens(t.Context(), ada.ID)
	f.ok(err)
	if holder != ada || len(tokens) != 1 || tokens[0].Name != "phone" || !strings.HasPrefix(key, tokens[0].KeyStart) {
		t.Fatalf("holder %+v, tokens %+v", holder, tokens)
	}
	others, err := f.Tokens(t.Context(), f.owner.ID)
	f.ok(err)
	if len(others) != 0 {
		t.Errorf("the owner sees %+v", others)
	}

	f.refused(f.RevokeToken(t.Context(), f.owner.ID, tokens[0].ID), NotFound)
	f.ok(f.RevokeToken(t.Context(), ada.ID, tokens[0].ID))
	_, err = f.AccountOfToken(t.Context(), key)
	f.refused(err, Denied)

	for _, name := range []string{"a\x1b[2J", "a\nb", "\xff", strings.Repeat("é", tokenNameLimit+1)} {
		_, err = f.AddToken(t.Context(), ada.ID, name)
		f.refused(err, Invalid)
	}
}
