package store

import (
	"context"
	"fmt"
	"strings"
	"testing"
)

// teamFixture is a store with a team library, which the server's owner manages.
type teamFixture struct {
	accountFixture
	team int64
}

func newTeamFixture(t *testing.T) teamFixture {
	t.Parallel()
	f := newAccountFixture(t)
	made, err := f.CreateLibrary(t.Context(), f.owner.ID, " Crew ")
	f.ok(err)
	return teamFixture{f, made.ID}
}

// join makes an account and adds it to the team.
func (f teamFixture) join(name string, role Role) (int64, *Library) {
	f.t.Helper()
	id := f.add(name).ID
	_, err := f.AddMember(f.t.Context(), f.owner.ID, f.team, name, role)
	f.ok(err)
	library, _, err := f.OpenLibrary(f.t.Context(), id, f.team)
	f.ok(err)
	return id, library
}

func (f teamFixture) setRole(manager, member int64, role Role) {
	f.t.Helper()
	_, err := f.SetRole(f.t.Context(), manager, f.team, member, role)
	f.ok(err)
}

func (f teamFixture) invite(role Role, createsAccount bool) (Invitation, string) {
	f.t.Helper()
	made, key, err := f.AddInvitation(f.t.Context(), f.owner.ID, f.team, role, createsAccount)
	f.ok(err)
	return made, key
}

func (f teamFixture) hasMembers(want string) {
	f.t.Helper()
	members, err := teamMembers(f.readers, f.team)
	f.ok(err)
	if got := strings.Join(mapped(members, func(m Member) string { return m.Name + ":" + string(m.Role) }), " "); got != want {
		f.t.Fatalf("the members are %q, want %q", got, want)
	}
}

func (f teamFixture) hasRows(want int64, table, condition string, args ...any) {
	f.t.Helper()
	var got int64
	f.ok(f.readers.Table(table).Where(condition, args...).Count(&got).Error)
	if got != want {
		f.t.Errorf("%s has %d rows where %s, want %d", table, got, condition, want)
	}
}

func saveInTeam(ctx context.Context, library *Library, name string, tags ...string) error {
	_, _, err := library.AddLinks(ctx, []Link{{URL: "https://example.com/" + name}}, tags)
	return err
}

func TestATeamLibraryIsNoPerson(t *testing.T) {
	f, ctx := newTeamFixture(t), t.Context()
	var name string
	f.ok(f.readers.Model(&accountRow{}).Where("id = ?", f.team).Select("name").Scan(&name).Error)
	_, err := f.AccountNamed(ctx, name)
	f.refused(err, NotFound)
	f.refused(f.RemoveAccount(ctx, name), NotFound)
	_, err = f.AddMember(ctx, f.owner.ID, f.team, name, Editor)
	f.refused(err, Invalid)
	token, err := f.AddToken(ctx, f.team, "")
	f.ok(err)
	_, err = f.AccountOfToken(ctx, token)
	f.refused(err, Denied)
	link, err := f.AddPasswordLink(ctx, f.team)
	f.ok(err)
	_, err = f.AccountOfPasswordLink(ctx, link)
	f.refused(err, Denied)
	if all, err := f.Accounts(ctx); err != nil || len(all) != 1 {
		t.Errorf("the accounts are %v: %v", all, err)
	}
	_, _, err = f.OpenLibrary(ctx, f.add("ada").ID, f.owner.ID) // nor is a person's library a team's
	f.refused(err, NotFound)
	for _, bad := range []string{"", " ", "a\nb", "\xff", strings.Repeat("é", maxLibraryName+1)} {
		f.refused(f.RenameLibrary(ctx, f.owner.ID, f.team, bad), Invalid)
	}
}

func TestAWriteIsRefusedIfItsAuthorLostAccessWhileItWaited(t *testing.T) {
	f, ctx := newTeamFixture(t), t.Context()
	ada, library := f.join("ada", Editor)
	f.ok(saveInTeam(ctx, library, "1", "go", "sql"))
	var isDemoted bool
	_, _, err := library.CreateDiagram(ctx, NewDiagram{Name: "Late", Tags: []string{"go", "sql"}, Layout: LayoutOptions{Progress: func(float64) {
		if !isDemoted {
			isDemoted = true
			_, _ = f.SetRole(ctx, f.owner.ID, f.team, ada, Viewer) // the refusal below shows that it worked
		}
	}}})
	f.refused(err, Forbidden)
	f.ok(f.RemoveMember(ctx, f.owner.ID, f.team, ada))
	f.refused(saveInTeam(ctx, library, "2"), NotFound)
	f.hasRows(0, "diagrams", "true")
	f.hasRows(1, "bookmarks", "account_id = ?", f.team)
}

func TestAViewerOpensTheMapButCannotRearrangeIt(t *testing.T) {
	f, ctx := newTeamFixture(t), t.Context()
	_, viewer := f.join("vera", Viewer)
	for i := range 8 {
		f.ok(saveInTeam(ctx, f.Library(f.team), fmt.Sprint(i), "go"))
	}
	shown, err := viewer.Map(ctx)
	f.ok(err)
	_, err = viewer.MapView(ctx, MapPlace{Island: shown.Islands[0].ID}, MapViewOptions{})
	f.ok(err)
	f.hasRows(1, "map_plans", "account_id = ?", f.team)
	f.hasRows(1, "map_drawings", "id = 1 AND account_id = ?", f.team)
	_, err = viewer.currentMap(ctx, true)
	f.refused(err, Forbidden)
}

func TestLosingAccessEndsTokensSyncsAndWatches(t *testing.T) {
	f, ctx := newTeamFixture(t), t.Context()
	ada, adas := f.join("ada", Editor)
	bob, bobs := f.join("bob", Editor)
	token, err := f.AddLibraryToken(ctx, ada, f.team, "phone")
	f.ok(err)
	for name, library := range map[string]*Library{"ada's": adas, "bob's": bobs} {
		_, err := library.AddConnection(ctx, Connection{Name: name, Kind: KindLinkding, BaseURL: "http://127.0.0.1:1", Every: wholeDay}, "secret")
		f.ok(err)
	}
	membership := adas.WhileMember(ctx)

	other, err := Open(ctx, f.dir, nil) // as another process would
	f.ok(err)
	f.ok(other.RemoveMember(ctx, ada, f.team, ada))
	f.ok(other.Close())
	<-membership.Done()
	f.refused(context.Cause(membership), NotFound)
	_, err = f.AccountOfToken(ctx, token)
	f.refused(err, Denied)
	_, err = f.AddLibraryToken(ctx, ada, f.team, "")
	f.refused(err, NotFound)
	f.hasRows(1, "connections", "token != '' AND every > 0 AND name = ?", "bob's")
	f.setRole(f.owner.ID, bob, Viewer)
	f.hasRows(2, "connections", "token = '' AND every = 0")
	_, err = f.Library(f.team).BeginSync(ctx, 1, false)
	f.refused(err, Conflict)
}

func TestRemovingAnAccountLosesNoTeamsData(t *testing.T) {
	f, ctx := newTeamFixture(t), t.Context()
	f.join("vera", Viewer)
	f.join("ed", Editor)
	f.join("eve", Editor)
	ada, library := f.join("ada", Editor)
	f.ok(saveInTeam(ctx, library, "1"))
	f.refused(f.RemoveMember(ctx, f.owner.ID, f.team, f.owner.ID), Conflict)
	f.setRole(f.owner.ID, ada, Manager)
	f.hasMembers("owner:editor vera:viewer ed:editor eve:editor ada:manager")
	f.ok(f.RemoveMember(ctx, f.owner.ID, f.team, f.owner.ID))
	for _, step := range [][2]string{
		{"ada", "vera:viewer ed:manager eve:editor"}, {"ed", "vera:viewer eve:manager"}, {"eve", "vera:manager"}, {"vera", "owner:manager"},
	} {
		f.ok(f.RemoveAccount(ctx, step[0]))
		f.hasMembers(step[1])
	}
	f.hasRows(1, "bookmarks", "account_id = ?", f.team)
	f.hasRows(1, "steps", "account_id = ? AND author_id IS NULL", f.team)
	f.hasRows(1, "activity", "kind = 'step' AND author_id IS NULL")
	f.hasRows(0, "pragma_foreign_key_check", "true")

	_, key := f.invite(Editor, false)
	_, err := f.AddLibraryToken(ctx, f.owner.ID, f.team, "")
	f.ok(err)
	f.ok(f.DeleteLibrary(ctx, f.owner.ID, f.team))
	for table := range strings.FieldsSeq("bookmarks steps activity members invitations tokens") {
		f.hasRows(0, table, "true")
	}
	f.hasRows(1, "accounts", "true")
	_, err = f.Invitation(ctx, key)
	f.refused(err, NotFound)
}

func TestInvitations(t *testing.T) {
	f, ctx := newTeamFixture(t), t.Context()
	ada, bob := f.add("ada").ID, f.add("bob").ID
	_, key := f.invite(Editor, false)
	f.hasRows(0, "invitations", "key_hash = ?", key)
	for _, account := range []int64{ada, bob, ada, f.owner.ID} {
		_, err := f.AcceptInvitation(ctx, key, account)
		f.ok(err)
	}
	f.hasMembers("owner:manager ada:editor bob:editor")
	_, err := f.JoinAsNewAccount(ctx, key, "eve", "a long password")
	f.refused(err, Forbidden)

	// Neither a removed nor a demoted member gets back in by a link from before.
	f.ok(f.RemoveMember(ctx, f.owner.ID, f.team, ada))
	f.setRole(f.owner.ID, bob, Viewer)
	f.ok(f.RemoveMember(ctx, bob, f.team, bob))
	for _, account := range []int64{ada, bob} {
		_, err = f.AcceptInvitation(ctx, key, account)
		f.refused(err, Forbidden)
	}
	fresh, freshKey := f.invite(Viewer, false)
	_, err = f.AcceptInvitation(ctx, freshKey, ada)
	f.ok(err)
	f.ok(f.RevokeInvitation(ctx, f.owner.ID, f.team, fresh.ID))
	f.ok(f.writer.Exec("UPDATE invitations SET expires = unixepoch()").Error)
	for _, ended := range []string{key, freshKey} {
		_, err = f.AcceptInvitation(ctx, ended, bob)
		f.refused(err, NotFound)
	}
	f.hasMembers("owner:manager ada:viewer")
}

func TestALinkCreatesNoAccountOnceSomebodyHasJoinedByIt(t *testing.T) {
	f, ctx := newTeamFixture(t), t.Context()
	_, key := f.invite(Editor, true)
	_, other := f.invite(Editor, true)
	_, err := f.AcceptInvitation(ctx, key, f.add("ada").ID)
	f.ok(err)
	_, err = f.JoinAsNewAccount(ctx, key, "ada2", "a long password")
	f.refused(err, Forbidden)
	untouched, err := f.Invitation(ctx, other)
	if err != nil || !untouched.CreatesAccount {
		t.Errorf("another link is now %+v, %v", untouched, err)
	}
}

func TestOnlyTheOwnersLinksCreateAccounts(t *testing.T) {
	f, ctx := newTeamFixture(t), t.Context()
	const password = "a long password"
	_, used := f.invite(Viewer, true)
	_, unused := f.invite(Viewer, true)
	login, err := f.JoinAsNewAccount(ctx, used, "ada", password)
	f.ok(err)
	ada, err := f.AccountOfLogin(ctx, login.Key)
	f.ok(err)
	_, err = f.JoinAsNewAccount(ctx, used, "eve", password)
	f.refused(err, NotFound)

	f.setRole(f.owner.ID, ada.ID, Manager)
	_, err = f.JoinAsNewAccount(ctx, unused, "eve", password)
	f.refused(err, Forbidden)
	_, _, err = f.AddInvitation(ctx, ada.ID, f.team, Viewer, true)
	f.refused(err, Forbidden)
	f.hasMembers("owner:editor ada:manager")
}

func TestTheLimitsOfTeams(t *testing.T) {
	f, ctx := newTeamFixture(t), t.Context()
	const numbers = "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?) "
	f.ok(f.writer.Exec(numbers+"INSERT INTO accounts (id, name, added) SELECT 1000 + i, 'a' || i, 0 FROM n", maxMemberships).Error)
	fill := func(count int, library, account any, role Role) {
		f.ok(f.writer.Exec(fmt.Sprintf("%sINSERT INTO members (library_id, account_id, role, added) SELECT %v, %v, ?, 0 FROM n", numbers, library, account), count, role).Error)
	}
	fill(maxMemberships, "1000 + i", f.add("busy").ID, Viewer)
	_, err := f.AddMember(ctx, f.owner.ID, f.team, "busy", Viewer)
	f.refused(err, Conflict)
	fill(maxMembers-2, f.team, "1000 + i", Viewer)
	f.join("last", Viewer)
	_, err = f.AddMember(ctx, f.owner.ID, f.team, f.add("late").Name, Viewer)
	f.refused(err, Conflict)
	fill(maxManaged-1, "1000 + i", f.owner.ID, Manager)
	_, err = f.CreateLibrary(ctx, f.owner.ID, "One more")
	f.refused(err, Conflict)
	f.ok(f.writer.Exec(numbers+"INSERT INTO invitations SELECT i, ?, i, '', 'viewer', false, 0, unixepoch() + 999 FROM n", maxInvitations, f.team).Error)
	_, _, err = f.AddInvitation(ctx, f.owner.ID, f.team, Viewer, false)
	f.refused(err, Conflict)
}

func TestAnUndoneAdditionIsErasedOnceItsAuthorCannotRedoIt(t *testing.T) {
	f, ctx := newTeamFixture(t), t.Context()
	ada, adas := f.join("ada", Editor)
	bob, bobs := f.join("bob", Editor)
	for name, library := range map[string]*Library{"secret1": adas, "secret2": bobs} {
		f.ok(saveInTeam(ctx, library, name))
		_, err := library.Undo(ctx, 0)
		f.ok(err)
	}
	f.ok(f.RemoveMember(ctx, f.owner.ID, f.team, ada))
	f.hasRows(1, "steps", "undone_order > 0 AND author_id = ?", bob)
	f.setRole(f.owner.ID, bob, Viewer)
	f.ok(f.FinishErasures(ctx))
	f.hasRows(0, "steps", "instr(summary, 'secret')")
	f.hasRows(0, "activity", "instr(summary, 'secret')")
}
