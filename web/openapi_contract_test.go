package web

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/getkin/kin-openapi/routers/gorillamux"
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/respond"
	"github.com/eulermark/eulermark/web/internal/shares"
	"github.com/eulermark/eulermark/web/internal/stream"
)

// A contract is a transport that holds each request and reply against the OpenAPI file.
type contract struct {
	t         *testing.T
	router    routers.Router
	next      http.RoundTripper
	succeeded map[*openapi3.Operation]bool
}

func newContract(t *testing.T, file *openapi3.T) *contract {
	t.Helper()
	router, err := gorillamux.NewRouter(file)
	must(t, err)
	return &contract{t: t, router: router, next: &http.Transport{DisableCompression: true}, succeeded: map[*openapi3.Operation]bool{}}
}

func (c *contract) bind(client *testClient) *testClient {
	client.http.Transport = c
	return client.with("Content-Type", fiber.MIMEApplicationJSON)
}

func (c *contract) RoundTrip(request *http.Request) (*http.Response, error) {
	route, parameters, err := c.router.FindRoute(request)
	if err != nil {
		return nil, err
	}
	input := &openapi3filter.RequestValidationInput{Request: request, PathParams: parameters, Route: route, Options: &openapi3filter.Options{
		AuthenticationFunc: openapi3filter.NoopAuthenticationFunc, SkipSettingDefaults: true, IncludeResponseStatus: true, ExcludeResponseBody: true,
	}}
	requestErr := checkRequest(input)
	response, err := c.next.RoundTrip(request)
	if err != nil {
		return nil, err
	}
	body, err := readReply(response)
	response.Body = io.NopCloser(bytes.NewReader(body))
	if err := errors.Join(requestErr, checkReply(input, response, body)); err != nil {
		c.t.Errorf("%s %s: %.1500v", request.Method, request.URL.RequestURI(), err)
	}
	if response.StatusCode < http.StatusMultipleChoices {
		c.succeeded[route.Operation] = true
	}
	return response, err
}

// readReply leaves a stream of events after the first one.
func readReply(response *http.Response) (body []byte, err error) {
	defer response.Body.Close()
	if mediaTypeOf(response.Header) != "text/event-stream" {
		return io.ReadAll(response.Body)
	}
	for lines := bufio.NewReader(response.Body); err == nil && (!bytes.Contains(body, []byte("data:")) || !bytes.HasSuffix(body, []byte("\n\n"))); {
		var line []byte
		line, err = lines.ReadBytes('\n')
		body = append(body, line...)
	}
	return body, err
}

func mediaTypeOf(header http.Header) string {
	mediaType, _, _ := mime.ParseMediaType(header.Get("Content-Type"))
	return mediaType
}

func checkRequest(input *openapi3filter.RequestValidationInput) error {
	request, operation := input.Request, input.Route.Operation
	failures := []error{openapi3filter.ValidateRequest(request.Context(), input)}
	for name := range request.URL.Query() {
		if name != "auth_token" && operation.Parameters.GetByInAndName("query", name) == nil {
			failures = append(failures, fmt.Errorf("undocumented parameter %s", name))
		}
	}
	if request.ContentLength > 0 && mediaTypeOf(request.Header) == fiber.MIMEApplicationJSON {
		if operation.RequestBody == nil {
			return errors.New("undocumented body")
		}
		body, err := request.GetBody()
		if err != nil {
			return err
		}
		failures = append(failures, checkJSON(body, operation.RequestBody.Value.Content.Get(fiber.MIMEApplicationJSON).Schema.Value))
	}
	return errors.Join(failures...)
}

// statusesOfAnyRoute are all that the default response may stand for under /api/.
var statusesOfAnyRoute = []int{401, 403, 413, 415, 429}

func checkReply(input *openapi3filter.RequestValidationInput, response *http.Response, body []byte) error {
	responses, status := input.Route.Operation.Responses, response.StatusCode
	mayBeDefault := slices.Contains(statusesOfAnyRoute, status) || (status >= 400 && strings.HasPrefix(input.Route.Path, shares.Prefix))
	if responses.Status(status) == nil && !mayBeDefault {
		return fmt.Errorf("undocumented status %d: %s", status, body)
	}
	reply := &openapi3filter.ResponseValidationInput{RequestValidationInput: input, Status: status, Header: response.Header, Options: input.Options}
	if err := openapi3filter.ValidateResponse(input.Request.Context(), reply); err != nil {
		return err
	}
	documented := cmp.Or(responses.Status(status), responses.Default()).Value
	if response.Header.Get(respond.StepHeader) != "" && documented.Headers[respond.StepHeader] == nil {
		return errors.New("undocumented header " + respond.StepHeader)
	}
	if len(body) == 0 && len(documented.Content) == 0 {
		return nil
	}
	mediaType := mediaTypeOf(response.Header)
	content := documented.Content.Get(mediaType)
	switch {
	case content == nil:
		return fmt.Errorf("undocumented media type %q", mediaType)
	case mediaType == fiber.MIMEApplicationJSON || mediaType == stream.MIMENDJSON:
		return checkJSON(bytes.NewReader(body), content.Schema.Value)
	case mediaType == "application/yaml": // the file itself, which has a test of its own
		return nil
	}
	return content.Schema.Value.VisitJSON(string(body))
}

// checkJSON checks each value of a text, which has at least one.
func checkJSON(text io.Reader, schema *openapi3.Schema) error {
	for values, more := json.NewDecoder(text), true; more; more = values.More() {
		var value any
		if err := values.Decode(&value); err != nil {
			return err
		}
		if err := schema.VisitJSON(value, openapi3.EnableFormatValidation()); err != nil {
			return err
		}
		if fields := undocumentedFields(value, schema, ""); len(fields) > 0 {
			return fmt.Errorf("undocumented fields %q", fields)
		}
	}
	return nil
}

// undocumentedFields is stricter than the file, whose objects stay open so that clients survive new fields.
func undocumentedFields(value any, schema *openapi3.Schema, path string) (fields []string) {
	parts := partsFor(value, schema)
	descend := func(child any, path string, pick func(*openapi3.Schema) *openapi3.SchemaRef) {
		for _, part := range parts {
			if picked := pick(part); picked != nil {
				fields = append(fields, undocumentedFields(child, picked.Value, path)...)
				return
			}
		}
		fields = append(fields, path)
	}
	switch value := value.(type) {
	case []any:
		for _, item := range value {
			descend(item, path+"[]", func(s *openapi3.Schema) *openapi3.SchemaRef { return s.Items })
		}
	case map[string]any:
		for name, field := range value {
			descend(field, path+"."+name, func(s *openapi3.Schema) *openapi3.SchemaRef {
				return cmp.Or(s.Properties[name], s.AdditionalProperties.Schema)
			})
		}
	}
	return fields
}

// partsFor lists a schema, all that it is made of, and those of its alternatives that the value meets.
func partsFor(value any, schema *openapi3.Schema) []*openapi3.Schema {
	parts := []*openapi3.Schema{schema}
	for _, part := range slices.Concat(schema.AllOf, schema.AnyOf, schema.OneOf) {
		if slices.Contains(schema.AllOf, part) || part.Value.VisitJSON(value) == nil {
			parts = append(parts, partsFor(value, part.Value)...)
		}
	}
	return parts
}
