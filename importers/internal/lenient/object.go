package lenient

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/pseudo"
)

// An Object is an entry whose fields are decoded when asked for. A field that
// is missing, or of no use as the kind asked for, is empty.
type Object map[string]json.RawMessage

// Text gives the first of the fields that has a string or a number.
func (o Object) Text(keys ...string) string {
	for _, key := range keys {
		if found := textOf(o[key]); found != "" {
			return found
		}
	}
	return ""
}

func textOf(value json.RawMessage) string {
	switch {
	case len(value) == 0:
		return ""
	case value[0] == '-' || value[0] >= '0' && value[0] <= '9':
		return string(value)
	case value[0] != '"':
		return "" // Pinboard writes false for no title
	case bytes.IndexByte(value, '\\') < 0:
		return string(value[1 : len(value)-1])
	}
	return decode[string](value)
}

// decode gives the zero value for a value of another kind.
func decode[T any](value json.RawMessage) (decoded T) {
	if len(value) == 0 || json.Unmarshal(value, &decoded) != nil {
		return *new(T)
	}
	return decoded
}

// Number gives a number, which may be in quotes.
func (o Object) Number(key string) float64 {
	number, err := strconv.ParseFloat(o.Text(key), 64)
	if err != nil {
		return 0
	}
	return number
}

// Yes reports whether a field says true, 1, "yes" or the like.
func (o Object) Yes(key string) bool { return pseudo.Yes(o.word(key)) }

// No reports whether a field says false, 0, "no" or the like. A missing one says neither.
func (o Object) No(key string) bool { return pseudo.No(o.word(key)) }

func (o Object) word(key string) string {
	return strings.TrimSuffix(strings.Trim(string(o[key]), `"`), ".0")
}

// Object gives a field that is an object.
func (o Object) Object(key string) Object { return decode[Object](o[key]) }

// Objects gives the objects in a list.
func (o Object) Objects(key string) []Object {
	var objects []Object
	for _, item := range decode[[]json.RawMessage](o[key]) {
		if object := decode[Object](item); object != nil {
			objects = append(objects, object)
		}
	}
	return objects
}

// Names gives a list of strings, numbers or objects with a name; or the parts
// of one string, cut at separator, where a space stands for any white space.
func (o Object) Names(key, separator string) []string {
	var names []string
	if joined := o.Text(key); joined == "" {
		names = listedNames(o[key])
	} else if separator == " " {
		names = strings.Fields(joined)
	} else {
		names = strings.Split(joined, separator)
	}
	for i, name := range names {
		names[i] = strings.TrimSpace(name)
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

func listedNames(list json.RawMessage) []string {
	var names []string
	for _, item := range decode[[]json.RawMessage](list) {
		name := textOf(item)
		if name == "" {
			name = decode[Object](item).Text("name", "label")
		}
		names = append(names, name)
	}
	return names
}
