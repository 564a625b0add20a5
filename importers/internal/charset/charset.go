// Package charset turns a file in any common encoding into UTF-8 as it is read.
package charset

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/transform"
)

// window is how much of a file is judged at once: some hundred links, which
// is enough to tell UTF-8 from a code page.
const window = 64 << 10

// Reader gives a file's text as valid UTF-8, without its byte-order mark.
type Reader struct {
	source   *bufio.Reader
	declared encoding.Encoding // what the file says of itself, or nil
	decoded  io.Reader         // nil while there has been nothing but ASCII
	guessed  string            // the code page in use, if it was guessed
	repair   repairer
}

// NewReader decodes source. A byte-order mark decides the encoding; failing
// that label does, unless it is empty; and otherwise the content.
func NewReader(source io.Reader, label string) (*Reader, error) {
	r := &Reader{source: bufio.NewReaderSize(source, window)}
	head, err := r.peek()
	if err != nil {
		return nil, err
	}
	chosen, mark := byMark(head)
	if label != "" {
		named, err := htmlindex.Get(label)
		if err != nil {
			return nil, &UnknownError{Label: label}
		}
		if chosen == nil {
			chosen = named
		}
	}
	r.declared = byDeclaration(head)
	if chosen == nil && hidesInASCII(r.declared) {
		chosen = r.declared
	}
	if chosen != nil {
		r.use(chosen)
	}
	_, err = r.source.Discard(mark)
	return r, err
}

// UnknownError refuses a label that names no encoding.
type UnknownError struct{ Label string }

func (e *UnknownError) Error() string {
	return fmt.Sprintf("%q is not a known encoding; try utf-8, windows-1252, windows-1251, shift_jis or gbk", e.Label)
}

// Read passes ASCII through, and judges the encoding where the first other
// byte appears: icons can push that megabytes into a file.
func (r *Reader) Read(p []byte) (int, error) {
	if r.decoded != nil {
		return r.decoded.Read(p)
	}
	if _, err := r.source.Peek(1); err != nil {
		return 0, err
	}
	ahead, err := r.source.Peek(min(len(p), r.source.Buffered()))
	if err != nil {
		return 0, err
	}
	switch plain := slices.IndexFunc(ahead, isHigh); {
	case plain < 0:
		return r.source.Read(p[:len(ahead)])
	case plain > 0:
		return r.source.Read(p[:plain])
	}
	sample, err := r.peek()
	if err != nil {
		return 0, err
	}
	r.judge(sample)
	return r.decoded.Read(p)
}

// Warning says what had to be guessed about the text read so far, if anything.
func (r *Reader) Warning() string {
	name := r.guessed
	if name == "" && r.repair.used {
		name = "windows-1252"
	}
	if name == "" {
		return ""
	}
	return "The file has text that is not UTF-8 and does not say what it is, so that was read as " + name +
		". If letters look wrong, undo the import and repeat it with the encoding named."
}

func (r *Reader) judge(sample []byte) {
	switch {
	case mostlyUTF8(sample): // editors re-encode a file and leave its declaration as it was
		r.use(nil)
	case r.declared != nil:
		r.use(r.declared)
	default:
		var guess encoding.Encoding
		guess, r.guessed = byLetters(sample)
		r.use(guess)
	}
}

// use decodes the rest as chosen, where nil stands for UTF-8.
func (r *Reader) use(chosen encoding.Encoding) {
	if chosen == nil || nameOf(chosen) == "utf-8" {
		r.decoded = transform.NewReader(r.source, &r.repair)
		return
	}
	r.decoded = transform.NewReader(r.source, chosen.NewDecoder())
}

func (r *Reader) peek() ([]byte, error) {
	ahead, err := r.source.Peek(window)
	if errors.Is(err, io.EOF) {
		return ahead, nil
	}
	return ahead, err
}

func isHigh(b byte) bool { return b >= utf8.RuneSelf }
