package web

import (
	"database/sql"
	"fmt"
	"net/http"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gofiber/fiber/v2"
)

func TestNoFormOfAShareHasAURLsPassword(t *testing.T) {
	const password, address = "s3cret word", "https://ada:s3cret%20word@example.com/tour"
	dir := t.TempDir()
	ts := newTestServerIn(t, dir)
	owner, visitor := ts.client("owner"), ts.stranger()
	seedShared(owner)
	setTexts := func(url, title, description string) {
		owner.do(http.MethodPatch, "/api/bookmarks/1/", fiber.Map{"url": url, "title": title, "description": description}).expect(http.StatusOK)
	}
	setTexts("https://example.com/tour", "https://example.com/tour", "At example.com/tour")
	innocent := owner.share(nil)
	want := map[string]string{}
	for _, suffix := range []string{"/data", "/diagram.svg", "/preview.png"} {
		want[suffix] = visitor.get(innocent + suffix).expect(http.StatusOK).body
	}

	description := "At ada:" + password + "@example.com/tour"
	setTexts(address, address, description)
	live, frozen, frozenEarlier := owner.share(nil), owner.share(`{"frozen":true}`), owner.share(`{"frozen":true}`)
	db, err := sql.Open("sqlite3", filepath.Join(dir, "eulermark.db"))
	must(t, err)
	defer db.Close()
	var stored string
	must(t, db.QueryRowContext(t.Context(), `SELECT frozen FROM shares WHERE id = 3`).Scan(&stored))
	if strings.Contains(stored, "s3cret") {
		t.Errorf("the password was frozen: %s", stored)
	}
	// Earlier versions took the password out of the URL alone.
	must(t, db.QueryRowContext(t.Context(), `UPDATE shares SET frozen = CAST(json_set(CAST(frozen AS TEXT),
		'$.Entries[0].Title', ?, '$.Entries[0].Description', ?) AS BLOB) WHERE id = 4 RETURNING frozen`, address, description).Scan(&stored))
	if !strings.Contains(stored, address) {
		t.Fatalf("the earlier share lacks the password: %s", stored)
	}

	for i, path := range []string{live, frozen, frozenEarlier} {
		for _, suffix := range ts.sharedFileSuffixes() {
			reply := visitor.get(path + suffix).expect(http.StatusOK).lacks("s3cret")
			if same, known := want[suffix]; known && strings.Replace(reply.body, `"frozen":true`, `"frozen":false`, 1) != same {
				t.Errorf("the password changes %s of share %d", suffix, i)
			}
		}
		copier := ts.client(fmt.Sprint("copier", i))
		copier.post("/api/copies/", copyBody(path)).expect(http.StatusCreated)
		copier.get("/api/export/").expect(http.StatusOK, "At example.com/tour").lacks("s3cret")
	}
	owner.post(sharesPath+"preview/", nil).expect(http.StatusOK, "At example.com/tour").lacks("s3cret")
	for _, file := range []string{"diagram.svg", "offline.html"} {
		owner.get("/api/diagrams/1/"+file).expect(http.StatusOK, "example.com/tour").lacks("s3cret")
	}
	owner.get("/api/bookmarks/1/").expect(http.StatusOK, `"title":"`+address, description)
}
