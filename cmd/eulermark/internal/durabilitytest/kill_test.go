package durabilitytest

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

const (
	workloads  = 3  // that share the kills: edits, imports and syncs
	spareKills = 20 // for kinds of work that the others have all missed
	// probePause is the longest pause between two looks at the write lock. Without it, aimed kills would all hit a transaction's start.
	probePause = 4 * time.Millisecond
)

// A killer kills a server again and again, and counts what it has hit.
type killer struct {
	*client
	random *rand.Rand
	// By kind of work: the kills that left it unfinished, and those of them that came inside a write transaction.
	interrupted, midWrite map[string]int
}

// killRepeatedly calls round for each kill. Every second one is aimed at a kind of work; for the others aim is empty.
func killRepeatedly(c *client, kinds []string, round func(k *killer, aim string)) {
	k := &killer{c, newRandom(0), map[string]int{}, map[string]int{}}
	missed := func() int { return slices.IndexFunc(kinds, func(kind string) bool { return k.midWrite[kind] == 0 }) }
	planned, done := (*kills+workloads-1)/workloads, 0
	for ; done < planned; done++ {
		if done%2 == 0 {
			round(k, "")
		} else {
			round(k, kinds[done/2%len(kinds)])
		}
	}
	for ; missed() >= 0 && done < planned+spareKills; done++ {
		round(k, kinds[missed()])
	}
	c.t.Logf("seed %d: %d kills; work cut short: %v; inside a write transaction: %v", *seed, done, k.interrupted, k.midWrite)
	if missed() >= 0 {
		c.t.Errorf("no kill hit a transaction of the kind %q", kinds[missed()])
	}
}

// strike kills the server at a random moment of the window, or as soon after it as isWanted agrees.
func (k *killer) strike(window time.Duration, isWanted func(isWriting bool) bool) (wasWriting bool) {
	time.Sleep(time.Duration(k.random.Float64() * float64(window)))
	pauses := rand.New(rand.NewPCG(k.random.Uint64(), 0)) // their number varies, and must not shift the later delays
	for end := time.Now().Add(testserver.Patience); ; {
		if wasWriting = k.isWriting(); isWanted(wasWriting) || time.Now().After(end) {
			break
		}
		time.Sleep(time.Duration(pauses.Float64() * float64(probePause)))
	}
	k.Signal(syscall.SIGKILL)
	if k.Wait() == nil {
		k.t.Fatal("the server had ended by itself")
	}
	return wasWriting
}

func (k *killer) count(kind string, wasWriting bool) {
	k.interrupted[kind]++
	if wasWriting {
		k.midWrite[kind]++
	}
}

// killDuring makes writes until the server is killed, starts it again, and verifies the library.
func (e *editor) killDuring(next func() write, window time.Duration) func(*killer, string) {
	return func(k *killer, aim string) {
		var latest atomic.Pointer[write]
		latest.Store(new(next()))
		ended := inBackground(func() error {
			for ; ; latest.Store(new(next())) {
				if err := e.make(*latest.Load()); err != nil {
					return err
				}
			}
		})
		var atKill *write
		wasWriting := k.strike(window, func(isWriting bool) bool {
			atKill = latest.Load()
			return aim == "" || isWriting && atKill.kind == aim || len(ended) > 0
		})
		if err := <-ended; testserver.StatusOf(err) != 0 {
			e.t.Fatal(err)
		}
		unanswered := latest.Load()
		if unanswered == atKill {
			k.count(unanswered.kind, wasWriting)
		}
		e.Start()
		if e.version() > e.accepted {
			e.accept(*unanswered) // it was committed, so all of it must be there
		}
		e.verify("after a kill during this " + unanswered.kind)
	}
}

func TestKillsDuringEdits(t *testing.T) {
	e := newEditor(startServer(t), newRandom(1))
	killRepeatedly(e.client, []string{"drop", "curve edit", "undo"}, e.killDuring(e.anyEdit, 200*time.Millisecond))
}

func TestKillsDuringImports(t *testing.T) {
	e := newEditor(startServer(t), newRandom(1))
	killRepeatedly(e.client, []string{"import"}, e.killDuring(e.anyImport, 400*time.Millisecond))
}
