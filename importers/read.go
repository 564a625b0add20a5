// Package importers reads and writes bookmark files. Each format is a package
// under internal, and a line in the table of readers or of writers.
package importers

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/charset"
	"github.com/eulermark/eulermark/store"
)

const (
	// MaxBytes limits a file's size. Browsers embed icons, which take a large
	// library to some hundred megabytes.
	MaxBytes = 512 << 20
	// headBytes is how much of a file is searched for the signs of a format.
	headBytes = 64 << 10
)

// ErrTooLarge refuses a file of more than MaxBytes.
var ErrTooLarge = bookfile.Refuse("the file is larger than %d MB, which is the limit", MaxBytes>>20)

// A reader reads one format. Both functions get UTF-8 without a byte-order mark.
type reader struct {
	name   string
	detect func(head string) bool
	read   func(text io.Reader) (*bookfile.File, error)
}

// A File is a bookmark file that has been read and can be imported.
type File struct {
	format  string
	content *bookfile.File
}

// Read reads a bookmark file, whose format it knows by the content. So it does
// the encoding, unless one such as "windows-1251" is named. A file that it
// cannot use is refused with a *store.Error.
func Read(source io.Reader, encoding string) (*File, error) {
	decoded, err := charset.NewReader(&limitedReader{source: source, left: MaxBytes}, encoding)
	if unknown, ok := errors.AsType[*charset.UnknownError](err); ok {
		return nil, &store.Error{Kind: store.Invalid, Field: "encoding", Message: unknown.Error()}
	}
	if err != nil {
		return nil, err
	}
	file, err := readText(bufio.NewReaderSize(decoded, headBytes))
	if err != nil {
		return nil, err
	}
	content := file.content
	if warning := decoded.Warning(); warning != "" {
		content.Warnings = append(content.Warnings, warning)
	}
	content.Warnings = append(content.Warnings, content.DateWarnings()...)
	return file, nil
}

// TagByFolders gives each bookmark a tag for every folder that it is in, but
// for a browser's root folders. Without this call, folders are ignored.
func (f *File) TagByFolders() { f.content.TagByFolders() }

func readText(text *bufio.Reader) (*File, error) {
	peeked, err := text.Peek(headBytes)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	head := string(peeked)
	if len(head) < headBytes && strings.TrimSpace(head) == "" {
		return nil, bookfile.Refuse("the file is empty")
	}
	var names []string
	for _, reader := range slices.Concat(jsonReaders, textReaders) {
		if reader.detect(head) {
			content, err := reader.read(text)
			if err != nil {
				return nil, err
			}
			return &File{format: cmp.Or(content.Format, reader.name), content: content}, nil
		}
		names = append(names, reader.name)
	}
	return nil, bookfile.Refuse("the file is not in a known format (%s); export your bookmarks as HTML and import that",
		strings.Join(names, ", "))
}

// limitedReader fails past its limit, where io.LimitedReader would pretend that the file had ended.
type limitedReader struct {
	source io.Reader
	left   int64
}

func (r *limitedReader) Read(p []byte) (int, error) {
	n, err := r.source.Read(p)
	if r.left -= int64(n); r.left < 0 {
		return 0, ErrTooLarge
	}
	return n, err
}
