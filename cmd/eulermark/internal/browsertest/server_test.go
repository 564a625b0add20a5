package browsertest

import (
	"fmt"
	"io"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

var linkPattern = regexp.MustCompile(`(http://\S+/password/\w+)\n`)

type server struct {
	*testserver.Server
	t testing.TB
}

func startServer(t testing.TB, flags ...string) *server {
	t.Helper()
	s := &server{testserver.New(t, flags...), t}
	s.Start()
	return s
}

func (s *server) passwordLink() string {
	s.t.Helper()
	return s.Printed(linkPattern)
}

// addDiagram takes curves as JSON.
func (s *server) addDiagram(name string, curves ...string) {
	s.t.Helper()
	body := fmt.Sprintf(`{"name": %q, "curves": [%s]}`, name, strings.Join(curves, ","))
	request, err := http.NewRequestWithContext(s.t.Context(), http.MethodPost, s.URL+"/api/diagrams/", strings.NewReader(body))
	must(s.t, err)
	request.Header.Set("Authorization", "Token "+strings.TrimSpace(s.Run("token")))
	request.Header.Set("Content-Type", "application/json")
	response, err := http.DefaultClient.Do(request)
	must(s.t, err)
	defer response.Body.Close()
	if answer, _ := io.ReadAll(response.Body); response.StatusCode != http.StatusCreated {
		s.t.Fatalf("add a diagram: %s: %s", response.Status, answer)
	}
}
