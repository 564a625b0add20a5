package durabilitytest

import (
	"bufio"
	"cmp"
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

// beginUpload returns once the server has taken up an import. Its result sends the rest, and waits for the answer.
func (c *client) beginUpload(file string) (finish func() error) {
	c.t.Helper()
	reader, writer := io.Pipe()
	c.t.Cleanup(func() { writer.Close() })
	ended := inBackground(func() error { return c.Try(request{Route: "POST /api/imports/", Body: reader}, nil) })
	_, err := io.WriteString(writer, file[:len(file)/2])
	must(c.t, err)
	c.version() // connections are accepted in order
	return func() error {
		_, err := io.WriteString(writer, file[len(file)/2:])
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
	finishUpload := e.beginUpload(upload.Body.(string))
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
	e := newEditor(startServer(t), newRandom(1))
	must(t, e.make(e.importOf(bulky(e.batch(importSize)))))
	busy := e.addAccount("ada")
	tangle := busy.addTangle()
	before := busy.library()

	unread, err := e.Open(request{Route: "GET /api/export/"})
	must(t, err)
	defer unread.Close()
	e.beginUpload(fileOf(e.batch(importSize))) // and never finish it
	jobs := map[string]chan error{"import": busy.startJob("POST /api/imports/", fileOf(bookmarks("many", longImportSize))).ended}
	queued := e.drop()
	jobs["drop"] = inBackground(func() error { return e.Try(queued.request, nil) })
	jobs["layout"] = busy.startJob("POST /api/diagrams/", tangle).ended

	// Suspending the server makes its work outlast the grace, however fast the machine is.
	wait := e.terminate()
	e.Signal(syscall.SIGSTOP)
	time.Sleep(grace)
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
