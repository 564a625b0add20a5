package browsertest

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
)

var (
	addressPattern = regexp.MustCompile(`Listening on http://(\S+)\n`)
	linkPattern    = regexp.MustCompile(`(http://\S+/password/\w+)\n`)
)

// A server is a process of the binary, with a data folder of its own.
type server struct {
	t       *testing.T
	data    string
	flags   []string // of serve
	logPath string
	address string
	url     string
	process *exec.Cmd
}

func startServer(t *testing.T, flags ...string) *server {
	t.Helper()
	dir := t.TempDir()
	s := &server{t: t, data: filepath.Join(dir, "data"), flags: flags, logPath: filepath.Join(dir, "log"), address: "127.0.0.1:0"}
	t.Cleanup(s.stop)
	s.start()
	return s
}

// start uses a free port the first time, and the same port after that.
func (s *server) start() {
	s.t.Helper()
	log, err := os.Create(s.logPath)
	must(s.t, err)
	defer log.Close()
	process := s.command(append([]string{"serve", "--listen", s.address}, s.flags...)...)
	process.Stdout, process.Stderr = log, log
	must(s.t, process.Start())
	s.process = process
	s.address = s.printed(addressPattern)
	s.url = "http://" + s.address
}

// stop fails the test unless the server ends cleanly and has logged no error.
func (s *server) stop() {
	s.t.Helper()
	process := s.process
	if process == nil {
		return
	}
	s.process = nil
	must(s.t, process.Process.Signal(syscall.SIGTERM))
	if err := process.Wait(); err != nil || strings.Contains(s.log(), "level=ERROR") {
		s.t.Errorf("the server failed (exit: %v):\n%s", err, s.log())
	}
}

func (s *server) restart() {
	s.t.Helper()
	s.stop()
	s.start()
}

func (s *server) passwordLink() string {
	s.t.Helper()
	return s.printed(linkPattern)
}

// run runs a command on the server's data folder and returns its standard output.
func (s *server) run(args ...string) string {
	s.t.Helper()
	var messages bytes.Buffer
	command := s.command(args...)
	command.Stderr = &messages
	output, err := command.Output()
	if err != nil {
		s.t.Fatalf("eulermark %s: %v\n%s", strings.Join(args, " "), err, &messages)
	}
	return string(output)
}

// addDiagram takes curves as JSON.
func (s *server) addDiagram(name string, curves ...string) {
	s.t.Helper()
	body := fmt.Sprintf(`{"name": %q, "curves": [%s]}`, name, strings.Join(curves, ","))
	request, err := http.NewRequestWithContext(s.t.Context(), http.MethodPost, s.url+"/api/diagrams/", strings.NewReader(body))
	must(s.t, err)
	request.Header.Set("Authorization", "Token "+strings.TrimSpace(s.run("token")))
	request.Header.Set("Content-Type", "application/json")
	response, err := http.DefaultClient.Do(request)
	must(s.t, err)
	defer response.Body.Close()
	if answer, _ := io.ReadAll(response.Body); response.StatusCode != http.StatusCreated {
		s.t.Fatalf("add a diagram: %s: %s", response.Status, answer)
	}
}

func (s *server) command(args ...string) *exec.Cmd {
	command := exec.Command(binary, append([]string{"--data", s.data}, args...)...)
	command.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool { return strings.HasPrefix(setting, "EULERMARK_") })
	command.Env = append(command.Env, "EULERMARK_FETCH_TITLES=false") // tests save addresses that are not theirs to contact
	return command
}

func (s *server) log() string {
	s.t.Helper()
	text, err := os.ReadFile(s.logPath)
	must(s.t, err)
	return string(text)
}

// printed waits until the server has printed a match, and returns its first group.
func (s *server) printed(pattern *regexp.Regexp) string {
	s.t.Helper()
	if !eventually(func() bool { return pattern.MatchString(s.log()) }) {
		s.t.Fatalf("the server printed nothing like %q:\n%s", pattern, s.log())
	}
	return pattern.FindStringSubmatch(s.log())[1]
}
