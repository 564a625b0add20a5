package lossless

import (
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/fields"
)

// decodeRecord fills a pointer to a record, and notes the keys that it has no place for.
// It looks for them only after a strict reading has failed, which keeps our own files quick.
func (r *reader) decodeRecord(raw json.RawMessage, record any) error {
	if r.strict == nil {
		r.strict = json.NewDecoder(&r.record)
		r.strict.DisallowUnknownFields()
	}
	if r.record.Reset(raw); r.strict.Decode(record) == nil {
		return nil
	}
	r.strict = nil
	if err := json.Unmarshal(raw, record); err != nil {
		return err
	}
	var members map[string]json.RawMessage
	if err := json.Unmarshal(raw, &members); err != nil {
		return err
	}
	known := reflect.VisibleFields(reflect.TypeOf(record).Elem())
	for _, key := range slices.Sorted(maps.Keys(members)) {
		if !slices.ContainsFunc(known, func(field reflect.StructField) bool { return strings.EqualFold(field.Name, key) }) {
			r.noteUnknown(key, members[key])
		}
	}
	return nil
}

func (r *reader) noteUnknown(key string, value json.RawMessage) {
	if text := strings.Trim(string(value), `"[]{} `); text != "null" {
		r.file.NoteColumn(key, fields.None, text)
	}
}
