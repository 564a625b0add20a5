package web

import (
	"database/sql"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/jsonapi"
	"github.com/eulermark/eulermark/web/internal/pages"
	"github.com/eulermark/eulermark/web/internal/shares"
)

// ownersMark is in every text that the owner alone may read.
const ownersMark = "Zyzzyva"

// A world is a database with three accounts. The owner and ada have one of everything, under the
// same URLs and tags, and the owner's have the lower ids. Bob has only a password link,
// and is a viewer of the owner's empty team library.
type world struct {
	database         []byte
	owner, ada       member
	team             string // its id
	otherLibrary     string // the id of one that the sender may copy to
	invitation       string // the key of its link
	share, bobLink   string // keys
	icon, sharedIcon string // the keys of one icon, for the owner and in the share

	allRows, adasRows, othersRows string // queries
}

type member struct{ login, token string }

func newWorld(t *testing.T) world {
	service := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusUnauthorized) }))
	t.Cleanup(service.Close)
	dir := t.TempDir()
	ts := newTestServerIn(t, dir)
	var w world
	w.owner, w.share = ts.furnish("owner", ownersMark, service.URL)
	w.icon, w.sharedIcon = ts.iconKeys(shares.Prefix + w.share)
	w.ada, _ = ts.furnish("ada", "Ada's", service.URL)
	w.bobLink = strings.TrimPrefix(ts.passwordLink("bob"), pages.PasswordLinkPrefix)
	w.team, w.invitation = ts.foundTeam()
	w.otherLibrary = w.team

	copied := filepath.Join(t.TempDir(), "copy")
	in := inspect(t, dir)
	const adas = "(name = 'ada' OR id IN (SELECT library_id FROM members WHERE account_id = 2 AND role = 'manager'))"
	w.allRows, w.adasRows, w.othersRows = in.dumpQuery("true"), in.dumpQuery(adas), in.dumpQuery("NOT "+adas)
	_, err := in.ExecContext(t.Context(), "VACUUM INTO ?", copied)
	must(t, err)
	w.database, err = os.ReadFile(copied)
	must(t, err)
	return w
}

// furnish leaves a bookmark in a zone, a parked near duplicate of it, one in the trash, and a step to redo.
func (ts *testServer) furnish(name, mark, service string) (m member, shareKey string) {
	ctx := ts.t.Context()
	login, err := ts.store.UsePasswordLink(ctx, strings.TrimPrefix(ts.passwordLink(name), pages.PasswordLinkPrefix), testPassword)
	must(ts.t, err)
	token, err := ts.store.AddToken(ctx, ts.accountNamed(name).ID, mark)
	must(ts.t, err)
	must(ts.t, ts.store.LinkIdentity(ctx, ts.accountNamed(name).ID, store.ExternalIdentity{Issuer: "https://id.example.org", Subject: name, Label: mark}))
	api := ts.stranger().with("Authorization", "Token "+token)
	create := func(path, format string, args ...any) (made jsonapi.ShareJSON) {
		api.post(path, fmt.Sprintf(format, args...)).expect(http.StatusCreated).decode(&made)
		return made
	}
	const bookmark = `{"url":"https://example.com/%s","title":%q,"notes":%[2]q,"shared":true,"tag_names":[%s]}`
	create("/api/bookmarks/", bookmark, "drawn", mark, fmt.Sprintf(`"go","sql",%q`, mark))
	parked := create("/api/bookmarks/", bookmark, "drawn?utm_source=parked", mark, "").ID
	trashed := create("/api/bookmarks/", bookmark, "trashed", mark, "").ID
	api.do(http.MethodDelete, fmt.Sprint("/api/bookmarks/", trashed), nil).expect(http.StatusNoContent)
	diagram := fmt.Sprint("/api/diagrams/", create("/api/diagrams/", `{"name":%q}`, mark).ID)
	create(diagram+"/curves/", "%s", circleBody("go", 0, 0, 100))
	create(diagram+"/curves/", `{"label":"sql","points":[[50,-20],[400,-20],[400,20],[50,20]]}`)
	api.post(diagram+"/drops/", fmt.Sprintf(`{"bookmarks":[%d],"x":0,"y":300}`, parked)).expect(http.StatusOK)
	_, shareKey, _ = strings.Cut(create(diagram+"/shares/", "{}").URL, shares.Prefix)
	create("/api/searches/", `{"name":%q,"query":"parked","tags":["go"]}`, mark)
	ts.findLinks(name)
	ts.giveIcon(name, "https://example.com/drawn")
	create("/api/connections/", `{"name":%q,"kind":"linkding","base_url":%q,"token":%[1]q}`, mark, service)
	_, err = ts.store.Library(ts.accountNamed(name).ID).Import(ctx, store.Batch{
		Bookmarks: []store.Bookmark{{URL: drawnURL}},
		Folders:   []store.SavedFolder{{Name: mark, Tag: mark}},
		Filings:   []store.SavedFiling{{Folder: 1}},
		Map:       store.SavedMap{Topics: []store.SavedTopic{{Name: mark, Tags: []string{mark}}}},
	}, store.ImportOptions{})
	must(ts.t, err)
	api.get("/api/map/").expect(http.StatusOK, `"topic-1"`)
	api.get("/api/map/view/?island=topic-1").expect(http.StatusOK) // the first look stores its curves
	api.do(http.MethodPatch, diagram, `{"name":"Renamed"}`).expect(http.StatusOK)
	api.post("/api/undo/", nil).expect(http.StatusOK)
	return member{login: login.Key, token: token}, shareKey
}

// foundTeam leaves a team library of the owner's with bob as a viewer, and an invitation.
func (ts *testServer) foundTeam() (id, invitation string) {
	ctx, owner := ts.t.Context(), ts.accountNamed("owner").ID
	team, err := ts.store.CreateLibrary(ctx, owner, ownersMark)
	must(ts.t, err)
	_, err = ts.store.AddMember(ctx, owner, team.ID, "bob", store.Viewer)
	must(ts.t, err)
	_, invitation, err = ts.store.AddInvitation(ctx, owner, team.ID, store.Editor, true)
	must(ts.t, err)
	return fmt.Sprint(team.ID), invitation
}

// adasIDs are what stands for :id where ada names a thing of her own. The owner's are all 1.
var adasIDs = map[string]string{
	"/api/bookmarks/": "4", "/api/tags/": "4", "/api/diagrams/": "2", "/api/connections/": "2", "/api/searches/": "2",
	"/api/bundles/": "2", "/settings/tokens/": "2", "/settings/identities/": "2",
}

// serve starts a server on a copy of the world.
func (w world) serve(t *testing.T, prepare ...func(*Server)) (*testServer, inspector) {
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "eulermark.db"), w.database, 0o600))
	return newTestServerIn(t, dir, append(prepare, syncOnLoopback)...), inspect(t, dir)
}

// An inspector reads the tables themselves, so that it also sees what no route shows.
type inspector struct {
	*sql.DB
	t *testing.T
}

func inspect(t *testing.T, dir string) inspector {
	db, err := sql.Open("sqlite3", filepath.Join(dir, "eulermark.db"))
	must(t, err)
	t.Cleanup(func() { must(t, db.Close()) })
	return inspector{db, t}
}

// dumpQuery spells out every row that belongs or refers to the accounts that meet a condition.
func (in inspector) dumpQuery(accounts string) string {
	var parts []string
	for _, table := range in.texts("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT IN ('sqlite_sequence', 'goose_db_version')") {
		columns := in.texts(`SELECT 'CAST("' || name || '" AS TEXT)' FROM pragma_table_info(?)`, table)
		parts = append(parts, fmt.Sprintf("SELECT concat_ws('|', '%s', %s) FROM %[1]s WHERE %[3]s", table, strings.Join(columns, ", "), in.reaching(table, accounts)))
	}
	return strings.Join(parts, " UNION ALL ") + " ORDER BY 1"
}

func (in inspector) dump(query string) string { return strings.Join(in.texts(query), "\n") }

// reaching follows a table's foreign keys to the accounts.
func (in inspector) reaching(table, accounts string) string {
	if table == "accounts" {
		return accounts
	}
	var ways []string
	for _, key := range in.texts(`SELECT "from" || ' ' || "table" FROM pragma_foreign_key_list(?)`, table) {
		column, parent, _ := strings.Cut(key, " ")
		ways = append(ways, fmt.Sprintf("%s IN (SELECT id FROM %s WHERE %s)", column, parent, in.reaching(parent, accounts)))
	}
	if ways == nil {
		in.t.Fatalf("nothing tells whose the rows of %s are", table)
	}
	return strings.Join(ways, " OR ")
}

func (in inspector) texts(query string, args ...any) (texts []string) {
	rows, err := in.QueryContext(in.t.Context(), query, args...)
	must(in.t, err)
	defer rows.Close()
	for rows.Next() {
		var text string
		must(in.t, rows.Scan(&text))
		texts = append(texts, text)
	}
	must(in.t, rows.Err())
	return texts
}
