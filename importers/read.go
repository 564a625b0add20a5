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
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/headroom"
	"github.com/eulermark/eulermark/importers/internal/table"
	"github.com/eulermark/eulermark/store"
)

const (
	// headBytes is how much of a file is searched for the signs of a format.
	headBytes = 64 << 10

	exportAsHTML = "export your bookmarks as HTML and import that"
)

var (
	errEmpty   = bookfile.Refuse("the file is empty")
	errUnknown = bookfile.Refuse("the file is not in a known format; " + exportAsHTML)
)

// A reader reads one format. Both functions get UTF-8 without a byte-order mark.
type reader struct {
	name   string
	detect func(head string) bool
	read   func(text io.Reader) (*bookfile.File, error)
}

func refusePasswords(io.Reader) (*bookfile.File, error) { return nil, bookfile.ErrPasswords }

// A File is a bookmark file that has been read and can be imported.
type File struct {
	format  string
	content *bookfile.File
	refusal error // why it cannot be imported after all
}

// Read reads a bookmark file, which may be packed. It tells the format by the
// content, and the encoding too unless one such as "windows-1251" is named.
// A file that it cannot use is refused with a *store.Error.
func Read(source io.Reader, encoding string) (*File, error) {
	return ReadWith(source, ReadOptions{Encoding: encoding})
}

// ReadWith is Read with all its options.
func ReadWith(source io.Reader, options ReadOptions) (*File, error) {
	var err error
	if options.assigned, err = fields.Assign(options.Columns); err != nil {
		return nil, refuseColumns("%v", err)
	}
	content, err := unpack(source, options)
	if unknown, ok := errors.AsType[*charset.UnknownError](err); ok {
		return nil, &store.Error{Kind: store.Invalid, Field: "encoding", Message: unknown.Error()}
	}
	if err != nil {
		return nil, err
	}
	if err := requireAssigned(content, options.Columns); err != nil {
		return nil, err
	}
	content.ListFolders()
	content.Warnings = slices.Concat(content.Warnings, content.DateWarnings(), content.ColumnWarnings())
	return &File{format: content.Format, content: content}, nil
}

// TagByFolders gives each bookmark a tag for every folder that it is in, but
// for a browser's root folders. With or without this call, the library remembers the folders.
func (f *File) TagByFolders() { f.refusal = f.content.TagByFolders() }

// readPlain reads a file of size bytes that is not packed.
func readPlain(source io.Reader, size int64, options ReadOptions) (*bookfile.File, error) {
	decoded, err := charset.NewReader(headroom.Reader(source), options.Encoding)
	if err != nil {
		return nil, err
	}
	content, err := readText(bufio.NewReaderSize(decoded, headBytes), size, options.assigned)
	// In Shift JIS, half of a letter can be a backslash, so a wrong guess breaks the syntax.
	if _, refused := errors.AsType[*store.Error](err); refused && decoded.Warning() != "" && strings.Contains(err.Error(), "not valid") {
		return nil, bookfile.Refuse("%v; its text is not UTF-8, so try again with the encoding named", err)
	}
	if err != nil {
		return nil, err
	}
	if warning := decoded.Warning(); warning != "" {
		content.Warnings = append(content.Warnings, warning)
	}
	return content, nil
}

func readText(text *bufio.Reader, size int64, assigned fields.Assigned) (*bookfile.File, error) {
	peeked, err := text.Peek(headBytes)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	head := string(peeked)
	if len(head) < headBytes && strings.TrimSpace(head) == "" {
		return nil, errEmpty
	}
	for _, reader := range slices.Concat(jsonReaders(assigned), textReaders(assigned)) {
		if reader.detect(head) {
			content, err := reader.read(charset.Sized{Reader: text, Size: size})
			if err != nil {
				return nil, err
			}
			content.Format = cmp.Or(content.Format, reader.name)
			return content, content.Overflow()
		}
	}
	if isPrefacedJSON(head) {
		return nil, errPrefacedJSON
	}
	if table.HasShape(head) {
		return readUnknownTable(charset.Sized{Reader: text, Size: size}, assigned)
	}
	return nil, errUnknown
}
