// Package standin runs loopback imitations of bookmarking services for tests, with the habits that destroy data.
package standin

import (
	"encoding/json"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"slices"
	"strconv"
	"sync"
	"testing"

	"github.com/eulermark/eulermark/importers/guard"
)

// Token opens every stand-in.
const Token = "ann:5EC2E7C0FFEE0123"

// Server is one account at a service. Its methods are safe to call while it serves.
type Server struct {
	URL string

	mutex    sync.Mutex
	handler  http.Handler
	isWrite  func(*http.Request) bool
	records  records
	pageSize int
	calls    int
	writes   int
	faults   func(Call) Fault

	sharingOff bool
	quota      int
	fetched    []string
	pages      map[string]Page // by record ID, once fetched
}

// Call describes a request that is about to be served.
type Call struct {
	Number  int // from 1
	Write   bool
	Request *http.Request
}

// Fault is what goes wrong with a call.
type Fault int

// The faults. Those that end in After, and CutShort, let the call take effect first.
const (
	None     Fault = iota
	Throttle       // 429, asking for a wait of ThrottleSeconds
	FailBefore
	FailAfter
	DropBefore
	DropAfter
	CutShort // half the body, as if it were the whole
	LogText  // a BOM and log lines before the body
)

// ThrottleSeconds is how long Throttle asks a client to wait.
const ThrottleSeconds = 42

func start(t testing.TB, routes func(*Server) http.Handler) *Server {
	s := &Server{pages: map[string]Page{}, isWrite: func(r *http.Request) bool { return r.Method != http.MethodGet }}
	s.handler = routes(s)
	server := httptest.NewServer(http.HandlerFunc(s.serve))
	t.Cleanup(server.Close)
	s.URL = server.URL
	return s
}

// Policy allows the loopback address at which stand-ins listen.
func Policy() guard.Policy {
	return guard.Policy{Allowed: []netip.Prefix{netip.MustParsePrefix("127.0.0.1/32"), netip.MustParsePrefix("::1/128")}}
}

// SetFaults has choose decide the fate of every call; nil ends all faults. It may edit records.
func (s *Server) SetFaults(choose func(Call) Fault) {
	defer s.lock()()
	s.faults = choose
}

// SetPageSize caps pages at size records, whatever a client asks for.
func (s *Server) SetPageSize(size int) {
	defer s.lock()()
	s.pageSize = size
}

// SetSharing switches sharing on or off in a linkding's profile. It starts on, unlike the real one's.
func (s *Server) SetSharing(on bool) {
	defer s.lock()()
	s.sharingOff = !on
}

// SetQuota limits a Karakeep to this many records; 0 lifts the limit.
func (s *Server) SetQuota(records int) {
	defer s.lock()()
	s.quota = records
}

// Page is what a service finds when it fetches a URL.
type Page struct{ Title, Description string }

// AnyPage is what linkding finds at every URL.
var AnyPage = Page{"Scraped title", "Scraped description"}

// Fetched returns the URLs whose pages the service would have fetched.
func (s *Server) Fetched() []string {
	defer s.lock()()
	return slices.Clone(s.fetched)
}

func (s *Server) fetch(url string) Page {
	s.fetched = append(s.fetched, url)
	return AnyPage
}

// Calls counts all requests.
func (s *Server) Calls() int {
	defer s.lock()()
	return s.calls
}

// Writes counts the served requests of a kind that changes something, even if they changed nothing.
func (s *Server) Writes() int {
	defer s.lock()()
	return s.writes
}

func (s *Server) lock() (unlock func()) {
	s.mutex.Lock()
	return s.mutex.Unlock
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	unlock := s.lock()
	s.calls++
	call, choose := Call{s.calls, s.isWrite(r), r}, s.faults
	unlock()
	fault := None
	if choose != nil {
		fault = choose(call)
	}
	reply := httptest.NewRecorder()
	if fault != Throttle && fault != FailBefore && fault != DropBefore {
		s.apply(reply, call)
	}
	body := reply.Body.Bytes()
	switch fault {
	case Throttle:
		if r.Header.Get("Authorization") != "Bearer "+Token { // Karakeep says it only in words
			w.Header().Set("Retry-After", strconv.Itoa(ThrottleSeconds))
			w.WriteHeader(http.StatusTooManyRequests)
			return
		}
		send(w, http.StatusTooManyRequests, object{"message": "Too many requests. Wait " + strconv.Itoa(ThrottleSeconds) + " seconds."})
		return
	case FailBefore, FailAfter:
		reply.Code = http.StatusInternalServerError
	case DropBefore, DropAfter:
		panic(http.ErrAbortHandler)
	case CutShort:
		body = body[:len(body)/2]
	case LogText:
		body = append([]byte("\uFEFF[Mon 12:00] notice: cache [] missed {main}\n"), body...)
	}
	maps.Copy(w.Header(), reply.Header())
	w.WriteHeader(reply.Code)
	_, _ = w.Write(body) // a client that has gone is the test's business
}

func (s *Server) apply(w http.ResponseWriter, call Call) {
	defer s.lock()()
	if call.Write {
		s.writes++
	}
	s.handler.ServeHTTP(w, call.Request)
}

type object = map[string]any

func send(w http.ResponseWriter, status int, value any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(value) // plain values always encode
}

func number(r *http.Request, name string, otherwise int) int {
	if value, err := strconv.Atoi(r.URL.Query().Get(name)); err == nil && value >= 0 {
		return value
	}
	return otherwise
}

func (s *Server) page(list records, offset, limit int) records {
	if s.pageSize > 0 {
		limit = min(limit, s.pageSize)
	}
	list = list[min(offset, len(list)):]
	return slices.Clone(list[:min(limit, len(list))])
}

func authorized(header string, routes http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if got := r.Header.Get("Authorization"); got != header {
			send(w, http.StatusUnauthorized, object{"detail": "Not accepted: " + got})
			return
		}
		routes.ServeHTTP(w, r)
	})
}

// set copies a value that a request has sent.
func set[T any](into, sent *T) {
	if sent != nil {
		*into = *sent
	}
}

func orNull(text string) any {
	if text == "" {
		return nil
	}
	return text
}
