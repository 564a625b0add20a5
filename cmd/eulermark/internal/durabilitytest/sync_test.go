package durabilitytest

import (
	"database/sql"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

// A pair is two servers, of which the first syncs with the second as if that were a linkding.
type pair struct {
	here, there *client
	random      *rand.Rand
	agreed      library // what both must hold after the next whole run
	rounds      int
}

type connection struct {
	Running bool
	LastRun struct {
		Started, Finished time.Time
		Error             string
		Here, There       struct{ Created, Changed, Deleted int }
	} `json:"last_run"`
}

func newPair(t *testing.T) *pair {
	p := &pair{here: startServer(t, "--allow-private", "127.0.0.1"), there: startServer(t), random: newRandom(1), agreed: emptyLibrary()}
	p.here.call("POST /api/connections/", object{"kind": "linkding", "base_url": p.there.URL, "token": p.there.Token, "deletions": true}, nil)
	return p
}

// diverge adds, retags and deletes bookmarks on both sides.
func (p *pair) diverge() {
	const added, retagged, deleted = 12, 8, 6
	p.rounds++
	known := slices.Sorted(maps.Keys(p.agreed.tags))
	p.random.Shuffle(len(known), func(i, j int) { known[i], known[j] = known[j], known[i] })
	for side, c := range []*client{p.here, p.there} {
		name := fmt.Sprintf("round%d-side%d", p.rounds, side)
		entries := bookmarks(name, added, "synced")
		if len(known) > 0 {
			for _, url := range known[:retagged] { // the same ones on both sides
				entries = append(entries, bookmark{URL: url, Tags: []string{name}})
			}
			var doomed []int64
			ids := c.idsByURL()
			for _, url := range known[retagged+side*deleted:][:deleted] {
				doomed = append(doomed, ids[url])
				delete(p.agreed.tags, url)
			}
			c.call("POST /api/bookmarks/delete/", object{"bookmarks": doomed}, nil)
		}
		c.call("POST /api/imports/", fileOf(entries), nil)
		for _, b := range entries {
			p.agreed.retag(b.URL, nil, b.Tags...)
		}
	}
}

func (p *pair) startRun() { p.here.call("POST /api/connections/1/runs/", object{"approve": true}, nil) }

func (p *pair) connection() (c connection) {
	p.here.call("GET /api/connections/1/", nil, &c)
	return c
}

func (p *pair) run() connection {
	p.here.t.Helper()
	p.startRun()
	await(p.here.t, "the end of a sync", func() bool { return !p.connection().Running })
	c := p.connection()
	if c.LastRun.Error != "" || c.LastRun.Finished.IsZero() {
		p.here.t.Fatalf("the sync failed: %+v", c.LastRun)
	}
	return c
}

// converge requires that one run brings both sides to agree, and that the next finds nothing to do.
func (p *pair) converge() {
	p.here.t.Helper()
	p.run()
	p.here.requireLibrary("here after a sync", p.agreed)
	p.there.requireLibrary("there after a sync", p.agreed)
	if last, none := p.run().LastRun, (connection{}).LastRun; last.Here != none.Here || last.There != none.There {
		p.here.t.Fatalf("a second sync still wrote: %+v", last)
	}
}

func TestKillsDuringSyncs(t *testing.T) {
	p := newPair(t)
	p.diverge()
	p.converge()
	p.diverge()
	start := time.Now()
	p.run()
	window := time.Since(start)

	killRepeatedly(p.here, []string{"sync"}, func(k *killer, aim string) {
		p.diverge()
		unsynced := p.here.library()
		p.startRun()
		wasWriting := k.strike(window, func(isWriting bool) bool { return aim == "" || isWriting || !p.connection().Running })
		p.here.Start()
		if p.connection().LastRun.Finished.IsZero() {
			k.count("sync", wasWriting)
		}
		requireIntact(t, p.here.databaseFile())
		if found := p.here.library(); found.difference(unsynced) != "" && found.difference(p.agreed) != "" {
			t.Fatal("the service's changes were taken in part:", found.difference(p.agreed))
		}
		// Stands for the minute after which a dead run's lease ends.
		withDatabase(t, p.here.databaseFile(), func(db *sql.DB) {
			_, err := db.Exec("UPDATE connections SET lease_expires = lease_expires - 60")
			must(t, err)
		})
		p.converge()
	})
}
