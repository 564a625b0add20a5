package web

import (
	"bytes"
	"encoding/json"
	"net/url"
	"strings"
	"unicode/utf8"

	"github.com/gofiber/fiber/v2"
)

// readJSONOrForm is readJSON for the routes on which linkding also takes a URL-encoded form.
func readJSONOrForm(c *fiber.Ctx, v any) error {
	if !hasForm(c) {
		return readJSON(c, v)
	}
	form, err := url.ParseQuery(string(c.Request().Body()))
	if err != nil {
		return badInput("", "The form cannot be read: %v.", err)
	}
	fields := map[string]any{}
	for name, values := range form {
		if !utf8.ValidString(strings.Join(values, " ")) {
			return badInput("", "The form is not valid UTF-8.")
		}
		switch last := values[len(values)-1]; name {
		case "tag_names":
			fields[name] = values
		case "is_archived", "unread", "shared":
			flag, isFlag := flagWords[strings.ToLower(last)]
			if !isFlag {
				return badInput(name, "The field %q must be true or false.", name)
			}
			fields[name] = flag
		default:
			fields[name] = last
		}
	}
	encoded, err := json.Marshal(fields)
	if err != nil {
		return err
	}
	return json.Unmarshal(encoded, v)
}

// hasForm looks at the body too, since curl calls JSON a form unless it is told otherwise.
func hasForm(c *fiber.Ctx) bool {
	if !hasBody(c) || !strings.HasPrefix(c.Get(fiber.HeaderContentType), fiber.MIMEApplicationForm) {
		return false
	}
	name, _, isPair := bytes.Cut(c.Request().Body(), []byte("="))
	return isPair && !bytes.ContainsAny(name, `{["`)
}
