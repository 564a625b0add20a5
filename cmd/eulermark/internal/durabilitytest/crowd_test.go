package durabilitytest

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

const (
	crowdSize       = 50
	leastTurns      = 3
	sharedBookmarks = 5 // the first ones, which all clients tag; each has one of the rest to itself
)

type counter struct {
	Name     string // the count
	Revision int
}

// A member is one client of a crowd that works on one library.
type member struct {
	*client
	number int
	random *rand.Rand
	ids    map[string]int64
	crowd  *tally
}

// A tally is what the library must hold, going by the answers that a crowd got.
type tally struct {
	sync.Mutex
	library
	titles           map[int64]string
	count, conflicts atomic.Int64
}

func (m *member) expect(url string, remove []string, add ...string) {
	m.crowd.Lock()
	defer m.crowd.Unlock()
	m.crowd.retag(url, remove, add...)
}

// turn makes one write of each kind, in a random order.
func (m *member) turn(name string) error {
	writes := []func(string) error{m.tagShared, m.dropShared, m.dropOwn, m.retitleOwn, m.increment}
	for _, i := range m.random.Perm(len(writes)) {
		if err := writes[i](name); err != nil {
			return err
		}
	}
	return nil
}

func (m *member) own() string { return address("first", sharedBookmarks+m.number) }

func (m *member) tagShared(tag string) error {
	url := address("first", m.random.IntN(sharedBookmarks))
	m.expect(url, nil, tag)
	return m.Try(request{Route: "POST /api/bookmarks/bulk/", Body: object{"bookmarks": []int64{m.ids[url]}, "add_tags": []string{tag}}}, nil)
}

// dropShared only adds, so that the outcome does not depend on the order.
func (m *member) dropShared(string) error {
	return m.drop(address("first", m.random.IntN(sharedBookmarks)), nil)
}

func (m *member) dropOwn(string) error { return m.drop(m.own(), drawnTags) }

func (m *member) drop(url string, lost []string) error {
	zone := 1 + m.random.IntN(len(zoneSpots)-1)
	m.expect(url, lost, tagsOfZone(zone)...)
	body := object{"bookmarks": []int64{m.ids[url]}, "x": zoneSpots[zone].X, "y": zoneSpots[zone].Y, "add": lost == nil}
	return m.Try(request{Route: "POST /api/diagrams/1/drops/", Body: body}, nil)
}

func (m *member) retitleOwn(title string) error {
	id := m.ids[m.own()]
	m.crowd.Lock()
	m.crowd.titles[id] = title
	m.crowd.Unlock()
	return m.Try(request{Route: fmt.Sprintf("PATCH /api/bookmarks/%d/", id), Body: object{"title": title}}, nil)
}

// increment reads a number, and writes the next one unless somebody else was quicker.
func (m *member) increment(string) error {
	for {
		var seen counter
		if err := m.Try(request{Route: "GET /api/diagrams/2/"}, &seen); err != nil {
			return err
		}
		count, err := strconv.Atoi(seen.Name)
		unchanged := map[string]string{"If-Match": fmt.Sprintf(`"%d"`, seen.Revision)}
		err = cmp.Or(err, m.Try(request{Route: "PATCH /api/diagrams/2/", Body: object{"name": strconv.Itoa(count + 1)}, Headers: unchanged}, nil))
		if testserver.StatusOf(err) != http.StatusPreconditionFailed {
			m.crowd.count.Add(1)
			return err
		}
		m.crowd.conflicts.Add(1)
	}
}

func TestACrowdAndAnImportLoseNoUpdate(t *testing.T) {
	e := newEditor(startServer(t), newRandom(1))
	e.call("POST /api/diagrams/", object{"name": "0"}, nil)
	entries := e.batch(4 * importSize)
	crowd := &tally{library: e.importOf(entries).after, titles: map[int64]string{}}
	command := e.Command("import", writeFile(t, entries))

	// The crowd is at work before the import starts, and until it has ended.
	var isImported atomic.Bool
	var members sync.WaitGroup
	failures := make([]error, crowdSize)
	for i := range crowdSize {
		m := &member{e.client, i, newRandom(2 + i), e.ids, crowd}
		members.Go(func() {
			for turn := 0; failures[i] == nil && (turn < leastTurns || !isImported.Load()); turn++ {
				failures[i] = m.turn(fmt.Sprintf("client%d-turn%d", i, turn))
			}
		})
	}
	await(t, "the crowd's first writes", func() bool { return e.version() > e.accepted+crowdSize })
	output, err := command.CombinedOutput()
	isImported.Store(true)
	members.Wait()
	if err := errors.Join(err, errors.Join(failures...)); err != nil {
		t.Fatalf("%v\nThe import printed: %s", err, output)
	}

	t.Logf("%d steps, and %d retries after a 412", e.version(), crowd.conflicts.Load())
	requireIntact(t, e.databaseFile())
	e.requireLibrary("after the crowd", crowd.library)
	e.requireSoundDiagram(crowd.library)
	var final counter
	e.call("GET /api/diagrams/2/", nil, &final)
	if want := fmt.Sprint(crowd.count.Load()); final.Name != want || crowd.conflicts.Load() == 0 {
		t.Errorf("%s increments, with %d retries, came to %s", want, crowd.conflicts.Load(), final.Name)
	}
	for id, title := range crowd.titles {
		var found bookmark
		if e.call(fmt.Sprintf("GET /api/bookmarks/%d/", id), nil, &found); found.Title != title {
			t.Errorf("bookmark %d has the title %q, want %q", id, found.Title, title)
		}
	}
}
