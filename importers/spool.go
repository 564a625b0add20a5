package importers

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"syscall"

	"github.com/eulermark/eulermark/importers/internal/headroom"
	"github.com/eulermark/eulermark/store"
)

// spoolAbove is the size past which a file waits on disk instead of in memory.
const spoolAbove = 256 << 10

// spool receives all of source before any of it is parsed, so that a file past
// the limit costs no memory. The caller releases what it returns.
func spool(source io.Reader, folder string) (whole *io.SectionReader, release func(), err error) {
	var start bytes.Buffer
	size, err := io.Copy(&start, io.LimitReader(source, spoolAbove))
	if err != nil || size < spoolAbove {
		return inMemory(&start), func() {}, err
	}
	file, err := os.CreateTemp(folder, "import-*.tmp")
	if err != nil { // as on a read-only system, which can still import what fits in memory
		_, err = start.ReadFrom(headroom.Reader(source))
		return inMemory(&start), func() {}, err
	}
	// Removed at once where the system allows it, so that a crash leaves nothing behind.
	isRemoved := os.Remove(file.Name()) == nil
	release = func() {
		_ = file.Close()
		if !isRemoved {
			_ = os.Remove(file.Name())
		}
	}
	if size, err = io.Copy(file, io.MultiReader(&start, source)); err != nil {
		release()
		return nil, nil, explainFullDisk(err)
	}
	return io.NewSectionReader(file, 0, size), release, nil
}

func inMemory(whole *bytes.Buffer) *io.SectionReader {
	return io.NewSectionReader(bytes.NewReader(whole.Bytes()), 0, int64(whole.Len()))
}

func explainFullDisk(err error) error {
	if isAny(err, syscall.ENOSPC, syscall.EDQUOT, syscall.EFBIG) {
		return fmt.Errorf("%w (%w)", store.ErrDiskFull, err)
	}
	return err
}

// fromStart reads a spooled file again.
func fromStart(whole *io.SectionReader) io.Reader { return io.NewSectionReader(whole, 0, whole.Size()) }

// headOf gives up to size bytes from the start of a spooled file.
func headOf(whole *io.SectionReader, size int) ([]byte, error) {
	head := make([]byte, size)
	n, err := whole.ReadAt(head, 0)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return head[:n], err
}

// limitedReader fails past its limit, where io.LimitedReader would pretend that the file had ended.
type limitedReader struct {
	source  io.Reader
	left    int64
	refusal error // ErrTooLarge if nil
}

func (r *limitedReader) Read(p []byte) (int, error) {
	n, err := r.source.Read(p)
	if r.left -= int64(n); r.left < 0 {
		return 0, cmp.Or(r.refusal, ErrTooLarge)
	}
	return n, err
}
