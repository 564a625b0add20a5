package jsonapi

import (
	"bytes"
	"encoding/json"
	"fmt"
	"mime"
	"mime/multipart"
	"net/url"
	"strings"
	"unicode/utf8"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
)

// readJSONOrForm is request.ReadJSON for the routes on which linkding also takes a form, URL-encoded or multipart.
func readJSONOrForm(c *fiber.Ctx, v any) error {
	var form url.Values
	var err error
	switch kind, parameters, _ := mime.ParseMediaType(c.Get(fiber.HeaderContentType)); {
	case !request.HasBody(c):
		return nil
	case kind == fiber.MIMEApplicationForm && looksLikeForm(c.Request().Body()):
		form, err = url.ParseQuery(string(c.Request().Body()))
	case kind == fiber.MIMEMultipartForm:
		form, err = parseMultipart(c.Request().Body(), parameters["boundary"])
	default:
		return request.ReadJSON(c, v)
	}
	if err != nil {
		return problem.BadInput("", "The form cannot be read: %v.", err)
	}
	return decodeForm(form, v)
}

// parseMultipart keeps every part in memory, where the body is already.
func parseMultipart(body []byte, boundary string) (url.Values, error) {
	form, err := multipart.NewReader(bytes.NewReader(body), boundary).ReadForm(request.JSONLimit)
	if err != nil {
		return nil, err
	}
	for name := range form.File {
		return nil, fmt.Errorf("the field %q is a file, and only text is taken", name)
	}
	return form.Value, nil
}

func decodeForm(form url.Values, v any) error {
	fields := map[string]any{}
	for name, values := range form {
		if !utf8.ValidString(strings.Join(values, " ")) {
			return problem.BadInput("", "The form is not valid UTF-8.")
		}
		switch last := values[len(values)-1]; name {
		case "tag_names":
			fields[name] = values
		case "is_archived", "unread", "shared":
			flag, isFlag := request.ParseFlag(last)
			if !isFlag {
				return problem.BadInput(name, "The field %q must be true or false.", name)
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

// looksLikeForm is needed because curl calls JSON a form unless it is told otherwise.
func looksLikeForm(body []byte) bool {
	name, _, isPair := bytes.Cut(body, []byte("="))
	return isPair && !bytes.ContainsAny(name, `{["`)
}
