package testserver

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
)

// A Client calls a server's API for one account.
type Client struct {
	*Server
	Token string
	HTTP  *http.Client
}

// Client makes a token, with flags such as "--user", "ada".
func (s *Server) Client(flags ...string) *Client {
	s.t.Helper()
	return &Client{s, strings.TrimSpace(s.Run(append([]string{"token"}, flags...)...)), http.DefaultClient}
}

// A Request is a call to the API.
type Request struct {
	Route   string // such as "GET /api/tags/"
	Body    any    // a reader or a string is sent as it is, and anything else as JSON
	Headers map[string]string
}

// A RefusalError is an answer with an error's status. Any other error means that no answer came.
type RefusalError struct {
	Status int
	Detail string
}

func (r RefusalError) Error() string { return fmt.Sprint(r.Status, " ", r.Detail) }

// StatusOf returns the status of a refusal, and 0 for any other error.
func StatusOf(err error) int {
	refused, _ := errors.AsType[RefusalError](err)
	return refused.Status
}

// Open returns the body of a successful answer.
func (c *Client) Open(r Request) (io.ReadCloser, error) {
	body, mediaType, err := encode(r.Body)
	if err != nil {
		return nil, err
	}
	method, path, _ := strings.Cut(r.Route, " ")
	sent, err := http.NewRequestWithContext(c.t.Context(), method, c.URL+path, body)
	if err != nil {
		return nil, err
	}
	sent.Header.Set("Authorization", "Token "+c.Token)
	sent.Header.Set("Content-Type", mediaType)
	for name, value := range r.Headers {
		sent.Header.Set(name, value)
	}
	response, err := c.HTTP.Do(sent)
	if err != nil {
		return nil, err
	}
	if response.StatusCode < http.StatusBadRequest {
		return response.Body, nil
	}
	defer response.Body.Close()
	detail, _ := io.ReadAll(response.Body) // the status says enough
	return nil, fmt.Errorf("%s: %w", r.Route, RefusalError{response.StatusCode, string(detail)})
}

func encode(body any) (content io.Reader, mediaType string, err error) {
	switch given := body.(type) {
	case nil:
		return http.NoBody, "text/plain", nil
	case io.Reader:
		return given, "text/plain", nil
	case string:
		return strings.NewReader(given), "text/plain", nil
	}
	encoded, err := json.Marshal(body)
	return bytes.NewReader(encoded), "application/json", err
}

// Try decodes the answer, unless that is nil.
func (c *Client) Try(r Request, answer any) error {
	body, err := c.Open(r)
	if err != nil {
		return err
	}
	defer body.Close()
	if answer == nil {
		_, err = io.Copy(io.Discard, body)
		return err
	}
	return json.NewDecoder(body).Decode(answer)
}
