package durabilitytest

import (
	"cmp"
	"syscall"
	"testing"
)

// read asks for all that a page needs.
func (e *editor) read() {
	e.t.Helper()
	e.requireLibrary("beside another account's work", e.present())
	for _, path := range []string{"/api/diagrams/1/", "/api/bookmarks/?q=first", "/api/tags/", "/api/history/"} {
		e.call("GET "+path, nil, nil)
	}
}

func TestAnotherAccountReadsDuringAnImport(t *testing.T) {
	beforeTheJobEnds(t, func() bool {
		reader := newEditor(startServer(t), newRandom(1))
		busy := reader.addAccount("ada")
		importing := busy.startJob("POST /api/imports/", fileOf(bookmarks("many", longImportSize, "one", "two")))
		reader.read()
		wasInTime := importing.goesOn()
		must(t, <-importing.ended)
		return wasInTime
	})
}

func TestAnotherAccountReadsWhileACommandHoldsUpAllWrites(t *testing.T) {
	beforeTheJobEnds(t, func() bool {
		reader := newEditor(startServer(t), newRandom(1))
		busy := reader.addAccount("ada")
		command := busy.Command("import", "--user", "ada", writeFile(t, bookmarks("many", longImportSize/2)))
		progress, err := command.StderrPipe()
		must(t, err)
		must(t, command.Start())
		defer func() { _ = command.Process.Kill() }() // in case the test fails while it is suspended
		_, err = progress.Read(make([]byte, 1))
		must(t, cmp.Or(err, command.Process.Signal(syscall.SIGSTOP)))

		waiting := inBackground(func() error {
			return busy.Try(request{Route: "POST /api/tags/", Body: object{"name": "patient"}}, nil)
		})
		reader.read()
		heldTheLock := busy.isWriting() && len(waiting) == 0
		must(t, command.Process.Signal(syscall.SIGCONT))
		must(t, cmp.Or(command.Wait(), <-waiting))
		return heldTheLock
	})
}

func TestAnotherAccountReadsDuringALayout(t *testing.T) {
	beforeTheJobEnds(t, func() bool {
		reader := newEditor(startServer(t), newRandom(1))
		busy := reader.addAccount("ada")
		layout := busy.startJob("POST /api/diagrams/", busy.addTangle())
		reader.read()
		must(t, reader.make(reader.drop()))
		return layout.goesOn()
	})
}
