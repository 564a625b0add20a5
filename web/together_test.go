package web

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"
)

// editorsOfATeam makes a team library, and returns its path and a client in it for each user. The first manages it.
func (ts *testServer) editorsOfATeam(names ...string) (path string, editors []*testClient) {
	ts.t.Helper()
	var library struct{ ID int64 }
	manager := ts.client(names[0])
	manager.post("/api/libraries/", `{"name":"Team"}`).expect(http.StatusCreated).decode(&library)
	path = fmt.Sprintf("/api/libraries/%d/", library.ID)
	for i, name := range names {
		editors = append(editors, ts.client(name).with("Eulermark-Library", fmt.Sprint(library.ID)))
		if i > 0 {
			manager.post(path+"members/", map[string]string{"user": name, "role": "editor"}).expect(http.StatusCreated)
		}
	}
	return path, editors
}

// An eventLines reads a stream of events, line by line.
type eventLines struct {
	*bufio.Scanner
	io.Closer
	t testing.TB
}

func (c *testClient) openEvents(query string) eventLines {
	c.t.Helper()
	response := c.open(http.MethodGet, "/api/events/"+query, nil)
	c.t.Cleanup(func() { response.Body.Close() })
	return eventLines{bufio.NewScanner(response.Body), response.Body, c.t}
}

// await reads up to a line that starts so, and returns the lines before it.
func (e eventLines) await(start string) (passed []string) {
	e.t.Helper()
	for e.Scan() {
		if strings.HasPrefix(e.Text(), start) {
			return passed
		}
		passed = append(passed, e.Text())
	}
	e.t.Fatalf("the stream ended without %s, after %q", start, passed)
	return nil
}

func TestMembersAreToldWhoIsThere(t *testing.T) {
	t.Parallel()
	ts := newTestServer(t)
	library, editors := ts.editorsOfATeam("ada", "bob", "eve")
	ada, bob, eve := editors[0], editors[1], editors[2]
	plain := eve.openEvents("")
	plain.await("data: 0")
	adas := ada.openEvents("?presence=yes")
	adas.await(`data: [{"user":"ada","diagram":0}]`)
	bobs, eves := bob.openEvents("?presence=yes&diagram=7"), eve.openEvents("?presence=yes&diagram=nonsense")
	adas.await(`data: [{"user":"ada","diagram":0},{"user":"bob","diagram":7},{"user":"eve","diagram":0}]`)

	must(t, eves.Close())
	ts.client("ada").do(http.MethodDelete, fmt.Sprintf("%smembers/%d/", library, ts.accountNamed("bob").ID), nil).expect(http.StatusNoContent)
	if passed := adas.await(`data: [{"user":"ada","diagram":0}]`); slices.Contains(passed, ":") {
		t.Error("those who had gone were there until a heartbeat")
	}
	ada.post("/api/tags/", `{"name":"news"}`).expect(http.StatusCreated)
	for bobs.Scan() {
		if bobs.Text() == "data: 1" {
			t.Fatal("a removed member heard of a change")
		}
	}
	if passed := plain.await("data: 1"); strings.Contains(strings.Join(passed, ""), "user") {
		t.Errorf("a client that expects numbers got %q", passed)
	}
}

func TestTheActivitySaysWhoDidWhat(t *testing.T) {
	ts := newTestServer(t)
	_, editors := ts.editorsOfATeam("ada", "bob")
	ada, bob := editors[0], editors[1]
	bob.post("/api/bookmarks/", `{"url":"https://example.com/","title":"Go"}`).expect(http.StatusCreated)
	bob.get("/api/activity/?limit=1").expect(http.StatusOK, `"count":3`, `"by":"user","user":"bob","message":"Added “Go”"`, `"can_undo":true`, "offset=1")
	bob.post("/api/undo/", "{}").expect(http.StatusOK)
	ada.get("/api/activity/").expect(http.StatusOK, "Undid: Add “Go”", `"undone":true`).lacks(`"can_undo":true`)
	bob.post("/api/tags/", `{"name":"later"}`).expect(http.StatusCreated) // which ends his redo
	ada.get("/api/activity/").expect(http.StatusOK, `"undone":true`)
	ada.get("/api/activity/?before=3").expect(http.StatusOK, `"count":2`, "Joined as an editor").lacks("Go")
	must(t, ts.store.RemoveAccount(t.Context(), "bob"))
	ada.get("/api/activity/").expect(http.StatusOK, `"by":"removed"`).lacks("bob")

	own := ts.client("ada")
	own.post("/api/tags/", `{"name":"mine"}`).expect(http.StatusCreated)
	own.get("/api/activity/").expect(http.StatusOK, `"count":0`)
}

// BenchmarkAChangeReachesTheOthers times a write from its start until the last of the other members has heard of it
// and has fetched what a page does: the diagram, the list of diagrams and the history.
func BenchmarkAChangeReachesTheOthers(b *testing.B) {
	for _, others := range []int{1, 19} {
		ts := newTestServer(b)
		_, editors := ts.editorsOfATeam(memberNames(1 + others)...)
		writer, tags := editors[0], []string{"a", "a,b", "b", "b,c", "c"}
		var file strings.Builder
		for i := range 10_000 { // a tenth are in the diagram
			fmt.Fprintf(&file, `<DT><A HREF="https://example.com/%d" TAGS="%s">Page %[1]d</A>`+"\n", i, map[bool]string{true: tags[i/10%5], false: "other"}[i%10 == 0])
		}
		if reply := writer.post("/api/imports/", "<!DOCTYPE NETSCAPE-Bookmark-file-1><DL>"+file.String()); reply.status >= 300 {
			b.Fatal(reply.body)
		}
		curves := []string{circleBody("a", 0, 0, 100), circleBody("b", 150, 0, 100), circleBody("c", 300, 0, 100)}
		writer.post("/api/diagrams/", `{"name":"Shared","curves":[`+strings.Join(curves, ",")+`]}`).expect(http.StatusCreated)
		revisions := make(chan int64, others)
		for _, reader := range editors[1:] {
			go reader.followDiagram(reader.openEvents("?presence=yes&diagram=1"), revisions)
			<-revisions
		}
		round := 0
		measure := func(write func() testReply) func(*testing.B) {
			return func(b *testing.B) {
				var slowest time.Duration
				for b.Loop() {
					round++
					began := time.Now()
					var written struct{ Revision int64 }
					write().expect(http.StatusOK).decode(&written)
					for range others {
						if got := <-revisions; got != written.Revision {
							b.Fatalf("a member has revision %d, want %d", got, written.Revision)
						}
					}
					slowest = max(slowest, time.Since(began))
				}
				b.ReportMetric(float64(slowest.Milliseconds()), "slowest-ms")
			}
		}
		b.Run(fmt.Sprintf("drop/others=%d", others), measure(func() testReply {
			return writer.post("/api/diagrams/1/drops/", map[string]any{"bookmarks": []int{1}, "x": 300 * (round % 2), "y": 10})
		}))
		b.Run(fmt.Sprintf("curve/others=%d", others), measure(func() testReply {
			return writer.do(http.MethodPut, "/api/diagrams/1/curves/3/", circleBody("c", 300, float64(1+round%9), 100))
		}))
	}
}

// followDiagram reads the first diagram at each version, and sends its revision.
func (c *testClient) followDiagram(events eventLines, revisions chan<- int64) {
	for events.Scan() {
		if line := events.Text(); strings.HasPrefix(line, "data: ") && !strings.HasPrefix(line, "data: [") {
			var shown struct{ Revision int64 }
			_ = json.Unmarshal([]byte(c.get("/api/diagrams/1/").body), &shown) // a failure shows as a wrong revision
			c.get("/api/diagrams/")
			c.get("/api/history/")
			revisions <- shown.Revision
		}
	}
}
