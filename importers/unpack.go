package importers

import (
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"compress/flate"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/pierrec/lz4/v4"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
)

const (
	// maxUnpacked keeps packing from being a way round MaxBytes.
	maxUnpacked = MaxBytes
	// maxLZ4Ratio is the most bytes that one byte of an LZ4 block can stand for.
	maxLZ4Ratio = 255
)

// The bytes that packed files begin with.
const (
	gzipMagic     = "\x1f\x8b"
	zipMagic      = "PK\x03\x04"
	emptyZipMagic = "PK\x05\x06"
	mozLZ4Magic   = "mozLz40\x00"
)

var (
	errUnpacksTooLarge = bookfile.Refuse("the file unpacks to more than %d MB, which is the limit", maxUnpacked>>20)
	errPackedTwice     = bookfile.Refuse("it is an archive within an archive, and the limit is one level; unpack it first")
	errDamaged         = bookfile.Refuse("the packed file is damaged or cut off")
)

// unpack reads a file, packed or not.
func unpack(source io.Reader, encoding string) (*bookfile.File, error) {
	buffered := bufio.NewReader(source)
	magic, err := packing(buffered)
	if err != nil {
		return nil, err
	}
	switch magic {
	case gzipMagic:
		return readGzip(buffered, encoding, maxUnpacked)
	case zipMagic, emptyZipMagic:
		return readZip(buffered, encoding)
	case mozLZ4Magic:
		return readMozLZ4(buffered)
	}
	return readPlain(buffered, encoding)
}

// packing gives the magic that source begins with, if any.
func packing(source *bufio.Reader) (string, error) {
	head, err := source.Peek(len(mozLZ4Magic))
	if err != nil && !errors.Is(err, io.EOF) {
		return "", err
	}
	for _, magic := range []string{gzipMagic, zipMagic, emptyZipMagic, mozLZ4Magic} {
		if strings.HasPrefix(string(head), magic) {
			return magic, nil
		}
	}
	return "", nil
}

// readUnpacked reads what came out of an archive.
func readUnpacked(source io.Reader, encoding string) (*bookfile.File, error) {
	buffered := bufio.NewReader(source)
	switch magic, err := packing(buffered); {
	case err != nil:
		return nil, err
	case magic != "":
		return nil, errPackedTwice
	}
	return readPlain(buffered, encoding)
}

func readGzip(source io.Reader, encoding string, limit int64) (*bookfile.File, error) {
	unpacked, err := gzip.NewReader(source)
	if err != nil {
		return nil, asDamage(err)
	}
	return readUnpacked(&limitedReader{source: damageReader{unpacked}, left: limit, refusal: errUnpacksTooLarge}, encoding)
}

// readMozLZ4 reads Firefox's wrapper: the magic, the unpacked size, and one LZ4 block.
func readMozLZ4(source io.Reader) (*bookfile.File, error) {
	var header [len(mozLZ4Magic) + 4]byte
	if _, err := io.ReadFull(source, header[:]); err != nil {
		return nil, asDamage(err)
	}
	size := int64(binary.LittleEndian.Uint32(header[len(mozLZ4Magic):]))
	if size > maxUnpacked {
		return nil, errUnpacksTooLarge
	}
	block, err := io.ReadAll(source)
	if err != nil {
		return nil, err
	}
	if size > maxLZ4Ratio*int64(len(block)) {
		return nil, errDamaged
	}
	text := make([]byte, size)
	if n, err := lz4.UncompressBlock(block, text); err != nil || n != len(text) {
		return nil, errDamaged
	}
	return readUnpacked(bytes.NewReader(text), "utf-8")
}

// damageReader keeps a broken archive from passing for a text that ends early.
type damageReader struct{ unpacked io.Reader }

func (r damageReader) Read(p []byte) (int, error) {
	n, err := r.unpacked.Read(p)
	return n, asDamage(err)
}

// asDamage turns an unpacker's complaint into a refusal. The source's own errors pass.
func asDamage(err error) error {
	if _, corrupt := errors.AsType[flate.CorruptInputError](err); corrupt ||
		isAny(err, io.ErrUnexpectedEOF, gzip.ErrHeader, gzip.ErrChecksum, zip.ErrFormat, zip.ErrChecksum) {
		return errDamaged
	}
	return err
}

func isAny(err error, targets ...error) bool {
	return slices.ContainsFunc(targets, func(target error) bool { return errors.Is(err, target) })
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
