package durabilitytest

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

// grace is how long the server waits for requests in progress.
const grace = 8 * time.Second

// terminate returns once the server has stopped listening. Its result waits for a clean end.
func (c *client) terminate() (wait func() error) {
	c.t.Helper()
	c.Signal(syscall.SIGTERM)
	await(c.t, "the port to close", func() bool {
		conn, err := net.Dial("tcp", c.Address)
		return err != nil || conn.Close() != nil
	})
	return func() error {
		err := c.Wait()
		if _, missing := os.Stat(c.databaseFile() + "-wal"); missing == nil {
			return errors.Join(err, errors.New("the write-ahead log is left"))
		}
		return err
	}
}

// watch returns once a stream has sent an event. The channel receives nil if the server ends it properly.
func (c *client) watch(path string) chan error {
	c.t.Helper()
	stream, err := c.Open(request{Route: "GET " + path})
	must(c.t, err)
	lines := bufio.NewScanner(stream)
	for !strings.HasPrefix(lines.Text(), "data:") {
		if !lines.Scan() {
			c.t.Fatalf("%s sent no event: %v", path, lines.Err())
		}
	}
	return inBackground(func() error {
		defer stream.Close()
		_, err := io.Copy(io.Discard, stream)
		return err
	})
}

// begin returns once the server has taken up a request. Its result sends the rest of the body, and waits for the answer.
func (c *client) begin(r request) (finish func() error) {
	c.t.Helper()
	body, isText := r.Body.(string)
	if !isText {
		encoded, err := json.Marshal(r.Body)
		must(c.t, err)
		body = string(encoded)
	}
	reader, writer := io.Pipe()
	c.t.Cleanup(func() { writer.Close() })
	ended := inBackground(func() error { return c.Try(request{Route: r.Route, Body: reader}, nil) })
	_, err := io.WriteString(writer, body[:len(body)/2])
	must(c.t, err)
	c.version() // connections are accepted in order
	return func() error {
		_, err := io.WriteString(writer, body[len(body)/2:])
		return cmp.Or(err, writer.Close(), <-ended)
	}
}

func TestSIGTERMClosesStreamsAndFinishesRequests(t *testing.T) {
	e := newEditor(startServer(t), newRandom(1))
	var share struct{ URL string }
	e.call("POST /api/diagrams/1/shares/", object{}, &share)
	e.accepted = e.version()
	visitor := newClient(t, &testserver.Client{Server: e.Server})
	streams := []chan error{e.watch("/api/events/"), visitor.watch(strings.TrimPrefix(share.URL, e.URL) + "/events")}
	upload := e.importOf(e.batch(importSize))
	finishUpload := e.begin(upload.request)
	busy := e.addAccount("ada")
	importing := busy.startJob("POST /api/imports/", fileOf(bookmarks("many", longImportSize/4)))

	wait := e.terminate()
	for _, stream := range streams {
		must(t, <-stream) // at once: after the grace, it would be too late for the upload
	}
	must(t, cmp.Or(finishUpload(), <-importing.ended, wait()))
	e.accept(upload)

	e.Start()
	e.verify("after SIGTERM")
	if stored := len(busy.library().tags); stored != longImportSize/4 {
		t.Errorf("the import with progress stored %d bookmarks", stored)
	}
}

func TestWhatOutlastsTheGraceIsRolledBackAndToldSo(t *testing.T) {
	t.Parallel() // it mostly sleeps
	beforeTheJobEnds(t, func() bool { return outlastTheGrace(t) })
}

func outlastTheGrace(t *testing.T) (wasInTime bool) {
	t.Helper()
	e := newEditor(startServer(t), newRandom(1))
	must(t, e.make(e.importOf(bulky(e.batch(importSize)))))
	busy := e.addAccount("ada")
	tangle := busy.addTangle()
	before := busy.library()

	unread, err := e.Open(request{Route: "GET /api/export/"})
	must(t, err)
	defer unread.Close()
	e.begin(e.importOf(e.batch(importSize)).request) // and never finish it
	finishDrop := e.begin(e.drop().request)
	importing := busy.startJob("POST /api/imports/", fileOf(bookmarks("many", longImportSize)))
	jobs := map[string]chan error{"import": importing.ended, "drop": inBackground(finishDrop)}
	jobs["layout"] = busy.startJob("POST /api/diagrams/", tangle).ended

	// Suspending the server makes its work outlast the grace, however fast the machine is.
	wait := e.terminate()
	e.Signal(syscall.SIGSTOP)
	time.Sleep(grace)
	if importing.percent.Load() > 50 || len(importing.ended) > 0 {
		e.Signal(syscall.SIGKILL)
		_ = e.Wait() // it was killed
		return false
	}
	e.Signal(syscall.SIGCONT)
	for name, ended := range jobs {
		if err := <-ended; testserver.StatusOf(err) != http.StatusServiceUnavailable || !strings.Contains(fmt.Sprint(err), "server stopped") {
			t.Errorf("the %s ended with: %v", name, err)
		}
	}
	must(t, wait())

	e.Start()
	e.verify("after the grace")
	busy.requireLibrary("after the grace", before)
	return true
}

func TestSIGTERMEndsASyncThatTheNextRunCompletes(t *testing.T) {
	p := newPair(t)
	p.diverge()
	p.there.Signal(syscall.SIGSTOP) // so that the run cannot end by itself
	t.Cleanup(func() { p.there.Signal(syscall.SIGCONT) })
	p.startRun()
	await(t, "the run's start", func() bool { return !p.connection().LastRun.Started.IsZero() })
	must(t, p.here.terminate()())
	p.there.Signal(syscall.SIGCONT)

	p.here.Start()
	if c := p.connection(); c.Running || !strings.Contains(c.LastRun.Error, "stopped") {
		t.Errorf("after SIGTERM, the connection is %+v", c)
	}
	p.converge()
}
