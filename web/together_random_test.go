package web

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

var (
	teamChanges = flag.Int("changes", 12, "how many random changes each of the twenty members makes")
	teamSeed    = flag.Uint64("seed", 1, "of the members' random changes")
)

// The members change these things, so that the test can tell what each must be in the end:
//   - Four members share each of the first diagrams. Each has a curve there, and a bookmark to drop.
//   - Everybody puts a tag of their own on the common bookmarks, and takes it off.
//   - Everybody moves the counter's one curve by one, from where they have just seen it.
//
// On the open diagram anybody changes any curve and drops the common bookmarks. That only has to stay wellformed.
const (
	teamSize        = 20
	sharersEach     = 4
	counterDiagram  = teamSize/sharersEach + 1
	openDiagram     = counterDiagram + 1
	commonBookmarks = 3 // they come after the members' own
)

func memberNames(count int) (names []string) {
	for i := range count {
		names = append(names, fmt.Sprint("member", i))
	}
	return names
}

type sharedDiagram struct {
	Tags   []string
	Curves []struct {
		diagram.Curve
		ID    int64
		Stamp string
	}
}

// A randomMember makes random changes, and keeps what those that were acknowledged must have come to.
type randomMember struct {
	*testClient
	index  int
	random *rand.Rand

	facts        map[string]int // what only this member changes, by keys that checkFacts explains
	places       []diagram.Ellipse
	zones        [][]string
	done, undone []modelStep
	entries      int // that the activity must have of this member
}

// A modelStep changes one fact. One without a key changes none.
type modelStep struct {
	id            int64
	key           string
	before, after int
}

func TestTwentyMembersLoseNoAcknowledgedWrite(t *testing.T) {
	t.Parallel()
	_, editors := newTestServer(t).editorsOfATeam(memberNames(teamSize)...)
	manager := editors[0]
	members := setUpRandomMembers(editors)
	var start struct{ Count int }
	manager.get("/api/activity/").decode(&start)

	var running sync.WaitGroup
	for _, m := range members {
		running.Go(func() {
			for range *teamChanges {
				m.change()
			}
		})
	}
	running.Wait()

	counted, entries := 0, start.Count
	for _, m := range members {
		m.checkFacts()
		counted, entries = counted+m.facts["count"], entries+m.entries
	}
	if got := members[0].look(counterDiagram).Curves[0].Ellipse.CX; got != float64(counted) {
		t.Errorf("the curve that all move is at %g, but %d moves are in force", got, counted)
	}
	members[0].look(openDiagram)
	if entries <= 5000 { // beyond that the list forgets
		manager.get("/api/activity/?limit=1").expect(http.StatusOK, fmt.Sprintf(`"count":%d,`, entries))
	}
	t.Logf("seed %d: %d changes were acknowledged, and the counter is at %d", *teamSeed, entries-start.Count, counted)
}

func setUpRandomMembers(editors []*testClient) (members []*randomMember) {
	manager := editors[0]
	draw := func(curves ...string) {
		manager.post("/api/diagrams/", `{"name":"Shared","curves":[`+strings.Join(curves, ",")+`]}`).expect(http.StatusCreated)
	}
	var curves []string
	for i, editor := range editors {
		place := diagram.Ellipse{CX: float64(150 * (i % sharersEach)), RX: 100, RY: 100}
		members = append(members, &randomMember{
			testClient: editor, index: i, random: rand.New(rand.NewPCG(*teamSeed, uint64(i))),
			facts: map[string]int{}, places: []diagram.Ellipse{place}, zones: [][]string{nil},
		})
		if curves = append(curves, circleBody(fmt.Sprint("curve", i), place.CX, 0, 100)); len(curves) == sharersEach {
			draw(curves...)
			curves = nil
		}
		manager.post("/api/tags/", map[string]string{"name": fmt.Sprint("mark", i)}).expect(http.StatusCreated)
	}
	draw(circleBody("counter", 0, 0, 100))
	draw(circleBody("open0", 0, 0, 100), circleBody("open1", 150, 0, 100), circleBody("open2", 300, 0, 100))
	for i := range teamSize + commonBookmarks {
		manager.post("/api/bookmarks/", map[string]string{"url": fmt.Sprint("https://example.com/", i)}).expect(http.StatusCreated)
	}
	return members
}

func (m *randomMember) home() int { return 1 + m.index/sharersEach }

// look reads a diagram, which must be wellformed whenever anybody looks.
func (m *randomMember) look(id int) (d sharedDiagram) {
	m.get(fmt.Sprintf("/api/diagrams/%d/", id)).expect(http.StatusOK).decode(&d)
	var curves []diagram.Curve
	for _, c := range d.Curves {
		curves = append(curves, c.Curve)
	}
	if _, err := diagram.New(curves...); err != nil {
		m.t.Errorf("diagram %d is not wellformed: %v", id, err)
	}
	return d
}

// note takes a write's reply. If it made a step, the fact now has the value. The refusals are those that may come.
func (m *randomMember) note(reply testReply, key string, value int, refusals ...int) {
	if reply.status >= http.StatusBadRequest && !slices.Contains(refusals, reply.status) {
		m.t.Errorf("%s: status %d: %s", reply.request, reply.status, reply.body)
	}
	if id, _ := strconv.ParseInt(reply.header.Get("Eulermark-Step"), 10, 64); id != 0 {
		m.done, m.undone = append(m.done, modelStep{id, key, m.facts[key], value}), nil
		m.facts[key] = value
		m.entries++
	}
}

func (m *randomMember) putCurve(id int, seen sharedDiagram, index int, to diagram.Ellipse) testReply {
	path := fmt.Sprintf("/api/diagrams/%d/curves/%d/?seen=%s", id, seen.Curves[index].ID, seen.Curves[index].Stamp)
	return m.do(http.MethodPut, path, map[string]any{"ellipse": to, "mend": m.random.IntN(4) == 0})
}

func (m *randomMember) somewhere() diagram.Ellipse {
	return diagram.Ellipse{CX: 450 * m.random.Float64(), CY: 300 * m.random.Float64(), RX: 100, RY: 60 + 60*m.random.Float64()}
}

func (m *randomMember) change() {
	common := teamSize + 1 + m.random.IntN(commonBookmarks)
	switch m.random.IntN(10) {
	case 0, 1:
		zone := slices.DeleteFunc(m.look(m.home()).Tags, func(string) bool { return m.random.IntN(2) == 0 })
		m.zones = append(m.zones, zone)
		drop := map[string]any{"bookmarks": []int{m.index + 1}, "tags": zone, "x": m.random.IntN(400), "y": 0}
		m.note(m.post(fmt.Sprintf("/api/diagrams/%d/drops/", m.home()), drop), "zone", len(m.zones)-1)
	case 2, 3:
		var stored sharedDiagram
		reply := m.putCurve(m.home(), m.look(m.home()), m.index%sharersEach, m.somewhere())
		if reply.status == http.StatusOK {
			reply.decode(&stored)
			m.places = append(m.places, *stored.Curves[m.index%sharersEach].Ellipse)
		}
		m.note(reply, "place", len(m.places)-1, http.StatusUnprocessableEntity)
	case 4:
		key := fmt.Sprint("mark on ", common)
		edit := map[string]any{"bookmarks": []int{common}, []string{"add_tags", "remove_tags"}[m.facts[key]]: []string{fmt.Sprint("mark", m.index)}}
		m.note(m.post("/api/bookmarks/bulk/", edit), key, 1-m.facts[key])
	case 5:
		seen := m.look(counterDiagram)
		to := *seen.Curves[0].Ellipse
		to.CX++
		m.note(m.putCurve(counterDiagram, seen, 0, to), "count", m.facts["count"]+1, http.StatusPreconditionFailed)
	case 6:
		m.changeOpenDiagram(common)
	case 7, 8:
		m.reverse("/api/undo/", &m.done, &m.undone)
	default:
		m.reverse("/api/redo/", &m.undone, &m.done)
	}
}

func (m *randomMember) changeOpenDiagram(bookmark int) {
	path, seen := fmt.Sprintf("/api/diagrams/%d/", openDiagram), m.look(openDiagram)
	var reply testReply
	switch choice := m.random.IntN(12); {
	case choice < 2 || len(seen.Curves) == 0:
		reply = m.post(path+"curves/", map[string]any{"label": fmt.Sprint("open", m.random.IntN(5)), "ellipse": m.somewhere()})
	case choice < 3:
		reply = m.do(http.MethodDelete, fmt.Sprintf("%scurves/%d/", path, seen.Curves[0].ID), nil)
	case choice < 4 && *teamChanges > 50: // these take too long for the quick run
		reply = m.post(path+[]string{"layout/", "tidy/"}[m.random.IntN(2)], "{}")
	case choice < 8:
		reply = m.post(path+"drops/", map[string]any{"bookmarks": []int{bookmark}, "x": m.random.IntN(400), "y": 0})
	default:
		reply = m.putCurve(openDiagram, seen, m.random.IntN(len(seen.Curves)), m.somewhere())
	}
	m.note(reply, "", 0, http.StatusNotFound, http.StatusConflict, http.StatusPreconditionFailed, http.StatusUnprocessableEntity, http.StatusTooManyRequests)
}

// reverse undoes or redoes, which must take the member's own last step from the one list to the other.
func (m *randomMember) reverse(path string, from, to *[]modelStep) {
	if len(*from) == 0 {
		if m.index > 0 || path == "/api/redo/" { // the manager could undo the setting up
			m.post(path, "{}").expect(http.StatusConflict)
		}
		return
	}
	var answer struct {
		Step                         int64
		Left, Gained, Lost, Diagrams []any
	}
	m.post(path, "{}").expect(http.StatusOK).decode(&answer)
	step := (*from)[len(*from)-1]
	if answer.Step != step.id {
		m.t.Errorf("%s took step %d, want the member's own %d", path, answer.Step, step.id)
	}
	switch {
	case len(answer.Left) == 0 && step.key == "count":
		m.facts[step.key] += step.before - step.after
	case len(answer.Left) == 0:
		m.facts[step.key] = step.before
	case step.key == "place" || step.key == "count" || step.key == "": // others can be in the way of these
		step.key = ""
	default:
		m.t.Errorf("%s left what nobody else changes: %v", path, answer.Left)
	}
	if len(answer.Gained)+len(answer.Lost)+len(answer.Diagrams) > 0 {
		m.entries++
	}
	step.before, step.after = step.after, step.before
	*from, *to = (*from)[:len(*from)-1], append(*to, step)
}

func (m *randomMember) checkFacts() {
	tagsOf := func(id int) []string {
		var bookmark struct {
			Tags []string `json:"tag_names"`
		}
		m.get(fmt.Sprintf("/api/bookmarks/%d/", id)).expect(http.StatusOK).decode(&bookmark)
		return bookmark.Tags
	}
	// "zone" and "place" are indexes of the member's zones and places, and "mark on ID" is 1 if that bookmark has their tag.
	got := map[string]string{"zone": fmt.Sprint(tagsOf(m.index + 1)), "place": fmt.Sprint(*m.look(m.home()).Curves[m.index%sharersEach].Ellipse)}
	want := map[string]string{"zone": fmt.Sprint(m.zones[m.facts["zone"]]), "place": fmt.Sprint(m.places[m.facts["place"]])}
	for id := teamSize + 1; id <= teamSize+commonBookmarks; id++ {
		key := fmt.Sprint("mark on ", id)
		got[key], want[key] = fmt.Sprint(slices.Contains(tagsOf(id), fmt.Sprint("mark", m.index))), fmt.Sprint(m.facts[key] == 1)
	}
	if !maps.Equal(got, want) {
		m.t.Errorf("member %d:\ngot  %v\nwant %v", m.index, got, want)
	}
}
