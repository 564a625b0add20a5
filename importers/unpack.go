package importers

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/flate"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"slices"

	"github.com/pierrec/lz4/v4"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/headroom"
	"github.com/eulermark/eulermark/importers/internal/places"
	"github.com/eulermark/eulermark/importers/internal/safari"
)

// maxLZ4Ratio is the most bytes that one byte of an LZ4 block can stand for.
const maxLZ4Ratio = 255

// longestMagic is how much of a file tells whether it is packed or binary.
const longestMagic = len(places.Magic)

// The bytes that packed files begin with.
const (
	gzipMagic     = "\x1f\x8b"
	zipMagic      = "PK\x03\x04"
	emptyZipMagic = "PK\x05\x06"
	mozLZ4Magic   = "mozLz40\x00"
)

var (
	errPackedTwice = bookfile.Refuse("it is an archive within an archive, and the limit is one level; unpack it first")
	errDamaged     = bookfile.Refuse("the packed file is damaged or cut off")
)

// unpack reads a file, packed or not. Nothing is parsed until its size, and that of its content, is known to be within the limit.
func unpack(source io.Reader, options ReadOptions) (*bookfile.File, error) {
	whole, release, err := spool(&limitedReader{source: source, left: options.Limit(), refusal: options.tooLarge()}, options.TempDir)
	if err != nil {
		return nil, err
	}
	defer release()
	head, err := headOf(whole, longestMagic)
	if err != nil {
		return nil, err
	}
	switch packing(head) {
	case gzipMagic:
		return readGzip(whole, options)
	case zipMagic, emptyZipMagic:
		return readZip(whole, options)
	case mozLZ4Magic:
		return readMozLZ4(whole, options)
	}
	return readContent(head, whole, whole.Size(), options)
}

// packing gives the magic that a file begins with, if any.
func packing(head []byte) string {
	for _, magic := range []string{gzipMagic, zipMagic, emptyZipMagic, mozLZ4Magic} {
		if bytes.HasPrefix(head, []byte(magic)) {
			return magic
		}
	}
	return ""
}

// readUnpacked reads the size bytes that come out of an archive.
func readUnpacked(source io.Reader, size int64, options ReadOptions) (*bookfile.File, error) {
	buffered := bufio.NewReader(source)
	head, err := buffered.Peek(longestMagic)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return nil, err
	case packing(head) != "":
		return nil, errPackedTwice
	}
	return readContent(head, buffered, size, options)
}

// readContent reads a file that begins with head and is not packed: a browser's binary file, or else text.
func readContent(head []byte, source io.Reader, size int64, options ReadOptions) (*bookfile.File, error) {
	switch {
	case bytes.HasPrefix(head, []byte(places.Magic)):
		return places.Read(source, options.TempDir)
	case bytes.HasPrefix(head, []byte(safari.BinaryMagic)):
		return safari.ReadBinary(source, size)
	}
	return readPlain(source, size, options)
}

// readGzip unpacks twice, since gzip does not state its size beforehand.
func readGzip(whole *io.SectionReader, options ReadOptions) (*bookfile.File, error) {
	unpacked, err := gzip.NewReader(fromStart(whole))
	if err != nil {
		return nil, asDamage(err)
	}
	size, err := io.Copy(io.Discard, &limitedReader{source: damageReader{unpacked}, left: options.Limit(), refusal: options.unpacksTooLarge()})
	if err != nil {
		return nil, err
	}
	if err := unpacked.Reset(fromStart(whole)); err != nil {
		return nil, err
	}
	return readUnpacked(unpacked, size, options)
}

// readMozLZ4 reads Firefox's wrapper: the magic, the unpacked size, and one LZ4 block.
func readMozLZ4(whole *io.SectionReader, options ReadOptions) (*bookfile.File, error) {
	var header [len(mozLZ4Magic) + 4]byte
	if _, err := io.ReadFull(whole, header[:]); err != nil {
		return nil, asDamage(err)
	}
	size, packedSize := int64(binary.LittleEndian.Uint32(header[len(mozLZ4Magic):])), whole.Size()-int64(len(header))
	if size > options.Limit() {
		return nil, options.unpacksTooLarge()
	}
	if size > maxLZ4Ratio*packedSize {
		return nil, errDamaged
	}
	if err := headroom.ToRead(size + packedSize); err != nil {
		return nil, err
	}
	block, text := make([]byte, packedSize), make([]byte, size)
	if _, err := io.ReadFull(whole, block); err != nil {
		return nil, err
	}
	if n, err := lz4.UncompressBlock(block, text); err != nil || n != len(text) {
		return nil, errDamaged
	}
	options.Encoding = "utf-8"
	return readUnpacked(bytes.NewReader(text), size, options)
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
