package testserver

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
)

var addressPattern = regexp.MustCompile(`Listening on http://(\S+)\n`)

// A Server is a process of the binary, with a data folder of its own.
type Server struct {
	Data    string
	Address string // a free port at first, and the same after a restart
	URL     string

	t       testing.TB
	program string
	flags   []string // of serve
	log     *transcript
	process *exec.Cmd
}

// New returns a server that has not been started. It is stopped when the test ends.
func New(t testing.TB, flags ...string) *Server {
	program, err := binary()
	if err != nil {
		t.Fatal(err)
	}
	s := &Server{t: t, program: program, Data: filepath.Join(t.TempDir(), "data"), flags: flags, Address: "127.0.0.1:0"}
	t.Cleanup(s.Stop)
	return s
}

// Start returns once the server listens.
func (s *Server) Start() {
	s.t.Helper()
	process := s.Command(append([]string{"serve", "--listen", s.Address}, s.flags...)...)
	s.log = new(transcript)
	process.Stdout, process.Stderr = s.log, s.log
	if err := process.Start(); err != nil {
		s.t.Fatal(err)
	}
	s.process = process
	s.Address = s.Printed(addressPattern)
	s.URL = "http://" + s.Address
}

// Process returns the running server's process.
func (s *Server) Process() *os.Process { return s.process.Process }

// Signal sends a signal to the server.
func (s *Server) Signal(signal syscall.Signal) {
	s.t.Helper()
	if err := s.Process().Signal(signal); err != nil {
		s.t.Fatal(err)
	}
}

// Wait waits for the server to end, and returns an error unless its status is 0.
func (s *Server) Wait() error {
	process := s.process
	s.process = nil
	return process.Wait()
}

// Stop fails the test unless the server ends cleanly and has logged no error.
func (s *Server) Stop() {
	s.t.Helper()
	if s.process == nil {
		return
	}
	s.Signal(syscall.SIGTERM)
	if err := s.Wait(); err != nil || strings.Contains(s.Log(), "level=ERROR") {
		s.t.Errorf("the server failed (exit: %v):\n%s", err, s.Log())
	}
}

// Restart stops the server and starts it again.
func (s *Server) Restart() {
	s.t.Helper()
	s.Stop()
	s.Start()
}

// Command prepares a command on the server's data folder.
func (s *Server) Command(args ...string) *exec.Cmd {
	command := exec.Command(s.program, append([]string{"--data", s.Data}, args...)...)
	command.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool { return strings.HasPrefix(setting, "EULERMARK_") })
	command.Env = append(command.Env, "EULERMARK_FETCH_TITLES=false") // tests save addresses that are not theirs to contact
	return command
}

// Run runs a command that must succeed, and returns its standard output.
func (s *Server) Run(args ...string) string {
	s.t.Helper()
	var messages bytes.Buffer
	command := s.Command(args...)
	command.Stderr = &messages
	output, err := command.Output()
	if err != nil {
		s.t.Fatalf("eulermark %s: %v\n%s", strings.Join(args, " "), err, &messages)
	}
	return string(output)
}

// Log returns all that the server has printed since it was last started.
func (s *Server) Log() string { return s.log.String() }

// Printed waits until the server has printed a match, and returns its first group.
func (s *Server) Printed(pattern *regexp.Regexp) string {
	s.t.Helper()
	if !Eventually(func() bool { return pattern.MatchString(s.Log()) }) {
		s.t.Fatalf("the server printed nothing like %q:\n%s", pattern, s.Log())
	}
	return pattern.FindStringSubmatch(s.Log())[1]
}

// A transcript can be read while it is written. It is no file, so a limit on the server's files spares it.
type transcript struct {
	mutex sync.Mutex
	text  strings.Builder
}

func (t *transcript) Write(p []byte) (int, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.text.Write(p)
}

func (t *transcript) String() string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.text.String()
}
