package request

import (
	"bytes"
	"encoding/json"
	"errors"
	"reflect"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/problem"
)

// ReadJSON decodes the request's body into v, whatever its Content-Type. An empty body leaves v as it is.
func ReadJSON(c *fiber.Ctx, v any) error {
	if !HasBody(c) {
		return nil
	}
	body := c.Request().Body()
	if len(bytes.TrimSpace(body)) == 0 {
		return nil
	}
	// The decoder would quietly replace the bad bytes.
	if !utf8.Valid(body) {
		return problem.BadInput("", "The body is not valid UTF-8.")
	}
	if err := json.Unmarshal(body, v); err != nil {
		return explainJSONError(err)
	}
	return nil
}

func explainJSONError(err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return problem.BadInput("", "The body is not valid JSON: %v (byte %d).", syntax, syntax.Offset)
	}
	mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err)
	if !ok {
		return problem.BadInput("", "The body cannot be read: %v.", err)
	}
	path := jsonPath(mismatch.Field)
	if path == "" {
		return problem.BadInput("", "The body has a JSON %s where %s belongs.", mismatch.Value, jsonKind(mismatch.Type))
	}
	field, _, _ := strings.Cut(path, ".")
	return problem.BadInput(field, "The field %q has a JSON %s where %s belongs.", path, mismatch.Value, jsonKind(mismatch.Type))
}

// jsonPath drops the Go names of embedded structs from a decoder's path. Ours are the only names with capitals.
func jsonPath(decoderPath string) string {
	var names []string
	for name := range strings.SplitSeq(decoderPath, ".") {
		if !strings.ContainsFunc(name, unicode.IsUpper) {
			names = append(names, name)
		}
	}
	return strings.Join(names, ".")
}

func jsonKind(t reflect.Type) string {
	zero := reflect.Zero(t)
	switch kind := t.Kind(); {
	case zero.CanInt(), zero.CanUint():
		return "a whole number"
	case zero.CanFloat():
		return "a finite number"
	case kind == reflect.String:
		return "a string"
	case kind == reflect.Bool:
		return "true or false"
	case kind == reflect.Slice, kind == reflect.Array:
		return "a list"
	default:
		return "an object"
	}
}
