package durabilitytest

import (
	"bytes"
	"fmt"
	"path/filepath"
	"sync/atomic"
	"testing"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

func TestBackupsAmidWritesHoldOneMomentEach(t *testing.T) {
	const wantedOverlaps, mostBackups = 3, 30
	e := newEditor(startServer(t), newRandom(1))
	must(t, e.make(e.importOf(e.batch(4*importSize)))) // so that a backup takes a while
	byVersion := map[int]library{e.accepted: e.present()}
	var isDone atomic.Bool
	defer isDone.Store(true)
	ended := inBackground(func() error {
		for !isDone.Load() {
			if err := e.make(e.drop()); err != nil {
				return err
			}
			byVersion[e.accepted] = e.present()
		}
		return nil
	})

	type backup struct {
		file          string
		before, after int // versions
	}
	var overlapped []backup
	for i := 0; len(overlapped) < wantedOverlaps && i < mostBackups; i++ {
		b := backup{file: filepath.Join(t.TempDir(), fmt.Sprint(i, ".db")), before: e.version()}
		e.Run("backup", b.file)
		if b.after = e.version(); b.after > b.before+1 {
			overlapped = append(overlapped, b)
		}
	}
	isDone.Store(true)
	must(t, <-ended)
	if len(overlapped) == 0 {
		t.Fatal("no write was made during a backup")
	}

	for _, b := range overlapped {
		restored := newClient(t, &testserver.Client{Server: testserver.New(t), Token: e.Token})
		restored.Run("restore", b.file)
		restored.Start()
		version := restored.version()
		if version < b.before || version > b.after {
			t.Fatalf("a backup made between the versions %d and %d holds version %d", b.before, b.after, version)
		}
		requireIntact(t, restored.databaseFile())
		restored.requireLibrary("in a backup", byVersion[version])
		restored.requireSoundDiagram(byVersion[version])
		restored.Stop()
	}
	if output, err := e.Command("restore", overlapped[0].file).CombinedOutput(); err == nil || !bytes.Contains(output, []byte("stop the server")) {
		t.Errorf("a restore beside the server ended with %v: %s", err, output)
	}
	e.verify("after the backups")
}

func TestAKilledBackupLeavesNoFileOfItsName(t *testing.T) {
	c := startServer(t)
	c.call("POST /api/imports/", fileOf(bulky(bookmarks("bulky", importSize))), nil)
	dir := t.TempDir()
	file := filepath.Join(dir, "backup.db")
	backup := c.Command("backup", file)
	must(t, backup.Start())
	await(t, "the backup's start", func() bool { return len(filesIn(t, dir)) > 0 })
	_ = backup.Process.Kill() // it may have been quicker
	_ = backup.Wait()
	if found, _ := filepath.Glob(file); len(found) > 0 {
		testserver.New(t).Run("restore", file) // which checks that it is whole
	}
}
