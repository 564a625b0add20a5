package database

import (
	"bytes"
	"os"
	"testing"
	"time"
)

func TestSweepRemovesDeletedTextOnceTheFileIsMarked(t *testing.T) {
	path, writer, readers := open(t)
	sweepAndFind := func() bool {
		ok(t, Sweep(t.Context(), writer, readers, time.Now()))
		file, err := os.ReadFile(path)
		ok(t, err)
		log, err := os.ReadFile(path + "-wal")
		ok(t, err)
		return bytes.Contains(append(file, log...), []byte("first"))
	}
	ok(t, writer.Exec("DELETE FROM notes").Error)
	if !sweepAndFind() {
		t.Fatal("a file without the mark was swept")
	}
	ok(t, MarkUnswept(writer))
	if sweepAndFind() {
		t.Error("the deleted text is still there")
	}
	if mark, err := sweepMark(readers); err != nil || mark != 0 {
		t.Errorf("the mark is %d, error %v", mark, err)
	}
}
