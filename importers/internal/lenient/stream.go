// Package lenient reads the JSON that other programs export, one token at a
// time, so that article bodies and icons are not kept. It bears with small faults.
package lenient

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
)

// maxNesting is the decoders' limit on lists and objects within each other.
const maxNesting = 10_000

// A Kind is the kind of a value, named by its first character. That of a number is '0'.
type Kind = jsontext.Kind

// A Stream is a place in a JSON text. Each of its methods but Peek reads one value.
type Stream struct {
	decoder  *jsontext.Decoder
	unquoted []byte
	File     *bookfile.File // what has been read so far
}

func newStream(text io.Reader) *Stream {
	decoder := jsontext.NewDecoder(mended(text), jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	return &Stream{decoder: decoder, File: new(bookfile.File)}
}

// Read lets document read the text. A text that is cut off gives
// the links that were added by then, with a warning.
func Read(text io.Reader, document func(*Stream) error) (*bookfile.File, error) {
	s := newStream(text)
	err := document(s)
	if err == nil {
		err = s.requireEnd()
	}
	if isCutOff(err) && len(s.File.Bookmarks) > 0 {
		s.File.Warnings = append(s.File.Warnings, "The file is cut off, so links may be missing.")
		err = nil
	}
	if err != nil {
		return nil, Explain(err, len(s.File.Bookmarks))
	}
	return s.File, nil
}

// Explain turns a decoder's error, after so many bookmarks, into a refusal. Other errors pass.
func Explain(err error, bookmarks int) error {
	after := ""
	if bookmarks > 0 {
		after = fmt.Sprintf(" after %d bookmarks", bookmarks)
	}
	syntax := syntaxFault(err)
	switch {
	case isCutOff(err):
		return bookfile.Refuse("the file is cut off%s", after)
	case syntax == nil:
		return err
	case strings.Contains(syntax.Error(), "max depth"):
		return bookfile.Refuse("the file's JSON is nested more than %d deep, which is the limit", maxNesting)
	}
	return bookfile.Refuse("the file is not valid JSON%s: %v", after, syntax)
}

func syntaxFault(err error) error {
	if fault, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		return fault.Err
	}
	if fault, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fault
	}
	return nil
}

func isCutOff(err error) bool { return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) }

func (s *Stream) requireEnd() error {
	switch _, err := s.decoder.ReadToken(); {
	case errors.Is(err, io.EOF):
		return nil
	case err != nil:
		return err
	}
	return bookfile.Refuse("the file goes on after the end of its bookmarks; import one export at a time")
}

// Peek gives the kind of the next value: 0 at the end of the text or at a fault, which the next read reports.
func (s *Stream) Peek() Kind { return s.decoder.PeekKind() }

// Skip passes over a value.
func (s *Stream) Skip() error { return s.decoder.SkipValue() }

// Scalar reads a string, number or boolean as text, which lasts until the next read. Null is empty.
func (s *Stream) Scalar() ([]byte, error) {
	value, err := s.decoder.ReadValue()
	switch {
	case err != nil || value[0] == 'n':
		return nil, err
	case value[0] != '"':
		return value, nil
	}
	// The only fault left is half of a surrogate pair, which becomes U+FFFD.
	s.unquoted, _ = jsontext.AppendUnquote(s.unquoted[:0], value)
	return s.unquoted, nil
}

// Members calls member, which must read a value, for each key of an object. Anything else has no members.
func (s *Stream) Members(member func(key string) error) error { return s.visit(member, nil) }

// Items calls item, which must read a value, for each item of a list. It takes
// an object for a list of its values, since PHP writes a list with gaps so.
func (s *Stream) Items(item func() error) error {
	return s.visit(func(string) error { return item() }, item)
}

// visit reads a value of any kind. Where item is nil, a list is passed over.
func (s *Stream) visit(member func(key string) error, item func() error) error {
	opening := s.Peek()
	if opening != '{' && (opening != '[' || item == nil) {
		return s.Skip()
	}
	_, err := s.decoder.ReadToken()
	for err == nil {
		switch next := s.Peek(); {
		case next == '}' || next == ']' || next == 0:
			_, err = s.decoder.ReadToken()
			return err
		case opening == '[':
			err = item()
		default:
			var key []byte
			if key, err = s.Scalar(); err == nil {
				err = member(string(key))
			}
		}
	}
	return err
}
