package jsonl

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"iter"
)

// field is a member of a JSON object. A list of them keeps its order, as a map
// would not.
type field struct {
	key   string
	value any
}

// members yields the members of an object for as long as they can be read.
func members(decoder *json.Decoder) iter.Seq2[string, json.RawMessage] {
	return func(yield func(string, json.RawMessage) bool) {
		if open, err := decoder.Token(); err != nil || open != json.Delim('{') {
			return
		}
		for decoder.More() {
			token, err := decoder.Token()
			key, isKey := token.(string)
			var value json.RawMessage
			if err != nil || !isKey || decoder.Decode(&value) != nil || !yield(key, value) {
				return
			}
		}
	}
}

// fieldsOf returns a result's fields, less those that run writes itself.
func fieldsOf(result any) ([]field, error) {
	encoded, err := json.Marshal(result)
	if err != nil {
		return nil, err
	}
	if encoded[0] != '{' {
		return nil, errors.New("it is not a JSON object")
	}
	var fields []field
	for key, value := range members(json.NewDecoder(bytes.NewReader(encoded))) {
		if key != "name" && key != "ms" {
			fields = append(fields, field{key, value})
		}
	}
	return fields, nil
}

// writeObject writes one line in one call, so that a reader of a pipe gets each
// answer whole and at once.
func writeObject(w io.Writer, fields []field) error {
	line := []byte{'{'}
	for i, f := range fields {
		key, keyErr := json.Marshal(f.key)
		value, valueErr := json.Marshal(f.value)
		if err := errors.Join(keyErr, valueErr); err != nil {
			return err
		}
		if i > 0 {
			line = append(line, ',')
		}
		line = append(append(append(line, key...), ':'), value...)
	}
	_, err := w.Write(append(line, '}', '\n'))
	return err
}
