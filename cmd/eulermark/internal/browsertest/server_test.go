package browsertest

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

var linkPattern = regexp.MustCompile(`(http://\S+/password/\w+)\n`)

type server struct {
	*testserver.Server
	t testing.TB

	root       string // the path of --url
	hasDiagram bool
}

func startServer(t testing.TB, flags ...string) *server {
	t.Helper()
	s := &server{Server: testserver.New(t, flags...), t: t}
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
	must(s.t, s.Client().Try(testserver.Request{Route: "POST /api/diagrams/", Body: json.RawMessage(body)}, nil))
	s.hasDiagram = true
}
