package caller

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/eulermark/eulermark/importers/internal/dates"
)

// ErrCutShort is returned by a decoder for a reply that ends too early.
var ErrCutShort = errors.New("the reply is cut short")

// FindJSON returns the object or array that ends body, skipping a BOM or log text before it.
func FindJSON(body []byte) (json.RawMessage, error) {
	body = bytes.TrimSpace(body)
	if len(body) == 0 {
		return nil, ErrCutShort
	}
	for {
		start := bytes.IndexAny(body, "[{")
		if start < 0 {
			return nil, errors.New("no JSON")
		}
		body = body[start:]
		// Each turn skips all that it has read, so a part of a broken document is never taken for the whole.
		var value json.RawMessage
		err := json.NewDecoder(bytes.NewReader(body)).Decode(&value)
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			body = body[max(1, syntax.Offset-1):]
			continue
		}
		if errors.Is(err, io.ErrUnexpectedEOF) {
			return nil, ErrCutShort
		}
		if err != nil || len(value) == len(body) {
			return value, err
		}
		body = body[len(value):]
	}
}

// Object returns a decoder of a JSON object that must have some keys: an error sent with status 200 lacks them.
func Object[T any](into *T, keys ...string) func([]byte) error {
	return func(body []byte) error {
		value, err := FindJSON(body)
		if err != nil {
			return err
		}
		var present map[string]json.RawMessage
		if json.Unmarshal(value, &present) != nil {
			return errors.New("not a JSON object")
		}
		for _, key := range keys {
			if present[key] == nil {
				return fmt.Errorf("no %q", key)
			}
		}
		*into = *new(T)
		return json.Unmarshal(value, into)
	}
}

// Time reads a record's date. One that cannot be read is unknown, which is no reason to refuse the record.
func Time(text string) time.Time {
	date, err := time.Parse(time.RFC3339, text)
	if err != nil {
		if date, err = dates.Parse(text); err != nil {
			return time.Time{}
		}
	}
	return date.UTC()
}
