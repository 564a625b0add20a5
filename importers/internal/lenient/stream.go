// Package lenient reads the JSON that other programs export, which mixes
// strings, numbers, booleans and null. It holds one entry at a time, so that
// article bodies and icons are not kept.
package lenient

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
)

// maxNesting is encoding/json's limit on lists and objects within each other.
const maxNesting = 10_000

// A Stream is a place in a JSON text. Each of its methods reads one value.
type Stream struct {
	decoder *json.Decoder
	File    *bookfile.File // what has been read so far
}

func newStream(text io.Reader) *Stream {
	decoder := json.NewDecoder(mended(text))
	decoder.UseNumber()
	return &Stream{decoder: decoder, File: new(bookfile.File)}
}

// Read lets document read the text's one value. A text that is cut off gives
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
	syntax, isSyntax := errors.AsType[*json.SyntaxError](err)
	switch {
	case isCutOff(err):
		return bookfile.Refuse("the file is cut off%s", after)
	case !isSyntax:
		return err
	case strings.Contains(syntax.Error(), "max depth"):
		return bookfile.Refuse("the file's JSON is nested more than %d deep, which is the limit", maxNesting)
	}
	return bookfile.Refuse("the file is not valid JSON%s: %v", after, syntax)
}

func isCutOff(err error) bool { return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) }

func (s *Stream) requireEnd() error {
	switch _, err := s.decoder.Token(); {
	case errors.Is(err, io.EOF):
		return nil
	case err != nil:
		return err
	}
	return bookfile.Refuse("the file goes on after the end of its bookmarks; import one export at a time")
}

// Skip passes over a value.
func (s *Stream) Skip() error { return s.decoder.Decode(new(ignored)) }

type ignored struct{}

func (*ignored) UnmarshalJSON([]byte) error { return nil }

// Keep reads a value into a field of object.
func (s *Stream) Keep(object Object, key string) error {
	var value json.RawMessage
	err := s.decoder.Decode(&value)
	object[key] = value
	return err
}

// Members calls member, which must read a value, for each key of an object. Anything else has no members.
func (s *Stream) Members(member func(key string) error) error { return s.visit(member, nil) }

// Items calls item, which must read a value, for each item of a list. It takes
// an object for a list of its values, since PHP writes a list with gaps so.
func (s *Stream) Items(item func() error) error {
	return s.visit(func(string) error { return item() }, item)
}

// Entries gives add each object of a list, and records anything else in it as skipped.
func (s *Stream) Entries(add func(Object)) error { return s.Items(s.entryReader(add)) }

// Listed is Entries for a list that may be wrapped in an object, under key, as an API answers.
func (s *Stream) Listed(key string, add func(Object)) error {
	return s.visit(func(found string) error {
		if found != key {
			return s.Skip()
		}
		return s.Entries(add)
	}, s.entryReader(add))
}

func (s *Stream) entryReader(add func(Object)) func() error {
	number := 0
	return func() error {
		number++
		var entry Object
		err := s.decoder.Decode(&entry)
		if _, mismatch := errors.AsType[*json.UnmarshalTypeError](err); err != nil && !mismatch {
			return err
		}
		if entry == nil {
			s.File.Skip(fmt.Sprintf("entry %d", number), "it is not a JSON object")
			return nil
		}
		add(entry)
		return nil
	}
}

// visit reads a value of any kind. Where item is nil, a list is passed over.
func (s *Stream) visit(member func(key string) error, item func() error) error {
	start, err := s.decoder.Token()
	if _, opens := start.(json.Delim); err != nil || !opens {
		return err
	}
	for s.decoder.More() {
		if err := s.visitNext(start == json.Delim('{'), member, item); err != nil {
			return err
		}
	}
	_, err = s.decoder.Token()
	return err
}

func (s *Stream) visitNext(keyed bool, member func(key string) error, item func() error) error {
	if keyed {
		token, err := s.decoder.Token()
		if err != nil {
			return err
		}
		key, _ := token.(string)
		return member(key)
	}
	if item == nil {
		return s.Skip()
	}
	return item()
}
