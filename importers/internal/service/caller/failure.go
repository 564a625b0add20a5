package caller

import (
	"cmp"
	"crypto/tls"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/importers/internal/service"
)

const (
	longestQuote = 300 // characters of a server's own words
	// Some servers hang up on a request line above this length, and never answer 414.
	longAddress = 4000
)

// Kinds of failure that connectors act on.
var (
	ErrNotFound = errors.New("not found")
	ErrTooLong  = fmt.Errorf("%w: the request is too long", service.ErrRejected)
)

// failure holds only scrubbed text and a sentinel, so not even unwrapping it shows the token.
type failure struct {
	message   string
	kind      error
	passing   bool          // another attempt may succeed
	throttled bool          // the service did nothing, and asks us to wait
	wait      time.Duration // as the service asked, if it did
}

func (f *failure) Error() string { return f.message }
func (f *failure) Unwrap() error { return f.kind }

// Fail returns an error of a kind (or nil) that says what the service did, and quotes its words without the token.
func (c *Caller) Fail(kind error, what, words string) error { return c.failure(kind, what, words) }

func (c *Caller) failure(kind error, what, words string) *failure {
	message := c.name + " " + what
	// Scrub before cutting, or half a token could remain.
	words = c.secrets.ReplaceAllString(words, "[token]")
	words = strings.Join(strings.FieldsFunc(words, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }), " ")
	if words != "" {
		message += fmt.Sprintf(": %.*s", longestQuote, words)
	}
	return &failure{message: message, kind: kind}
}

// spellingsOf matches the token, and its secret half after "user:", however a server is likely to echo them.
func spellingsOf(token string) *regexp.Regexp {
	var spellings []string
	for _, secret := range []string{token, token[strings.LastIndex(token, ":")+1:]} {
		if secret == "" {
			continue
		}
		for _, spelling := range []string{
			secret, url.QueryEscape(secret), url.QueryEscape(url.QueryEscape(secret)), url.PathEscape(secret),
			html.EscapeString(secret), strings.ReplaceAll(secret, "/", `\/`), base64.RawStdEncoding.EncodeToString([]byte(secret)),
		} {
			spellings = append(spellings, regexp.QuoteMeta(spelling))
		}
	}
	return regexp.MustCompile(`(?i)auth_token=[^&\s"]*|` + strings.Join(spellings, "|"))
}

func (c *Caller) networkFailure(request Request, err error) error {
	if quoting, ok := errors.AsType[*url.Error](err); ok {
		err = quoting.Err
	}
	operation, _ := errors.AsType[*net.OpError](err)
	dialling := operation != nil && operation.Op == "dial"
	_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
	f := c.failure(nil, "could not be reached", err.Error())
	switch {
	case errors.Is(err, guard.ErrRefused):
		f.kind = guard.ErrRefused
	case untrusted || errors.Is(err, http.ErrSchemeMismatch):
	case dialling:
		// A server that has answered before is probably restarting; otherwise the address is probably wrong.
		f.passing = c.answered.Load()
	default:
		f.passing = true
		if len(request.Address()) > longAddress {
			f.kind = ErrTooLong
		}
	}
	return f
}

func (c *Caller) statusFailure(request Request, response *http.Response, body []byte, now time.Time) error {
	status := response.StatusCode
	what := strings.TrimSpace(fmt.Sprintf("answered %d %s", status, http.StatusText(status)))
	var kind error
	switch status {
	case http.StatusUnauthorized, http.StatusForbidden:
		if status == http.StatusForbidden && request.Purpose == OneRecord && quotaWord.MatchString(wordsOf(body)) {
			what, kind = "takes no more bookmarks, because the account has reached its quota", service.ErrFull
		} else {
			what += " (check the token)"
		}
	case http.StatusNotFound:
		what, kind = what+" (check the address)", ErrNotFound
	case http.StatusInternalServerError:
		if request.Purpose == Probe {
			what += " (a wrong token can cause this)"
		}
	case http.StatusRequestURITooLong, http.StatusRequestHeaderFieldsTooLarge, http.StatusRequestEntityTooLarge:
		what, kind = "cannot take this bookmark in one request, and "+what, ErrTooLong
	case http.StatusBadRequest, http.StatusConflict, http.StatusUnprocessableEntity:
		kind = service.ErrRejected
	}
	if request.Purpose != OneRecord && errors.Is(kind, service.ErrRejected) {
		kind = nil
	}
	f := c.failure(kind, what, wordsOf(body))
	f.throttled = status == http.StatusTooManyRequests
	f.passing = f.throttled || status == http.StatusRequestTimeout ||
		status >= http.StatusInternalServerError && status != http.StatusNotImplemented
	f.wait = waitAsked(response.Header.Get("Retry-After"), body, now)
	return f
}

func (c *Caller) decodeFailure(err error, body []byte) error {
	if _, explained := errors.AsType[*failure](err); explained || err == nil {
		return err
	}
	if errors.Is(err, ErrCutShort) {
		f := c.failure(nil, "sent a reply that is cut short", "")
		f.passing = true
		return f
	}
	return c.failure(nil, "sent something other than its API's reply (check the address)", err.Error()+"; "+wordsOf(body))
}

// wordsOf leaves out web pages, whose markup explains nothing, and the JSON round a lone sentence.
func wordsOf(body []byte) string {
	if webPage.Match(body) {
		return "a web page"
	}
	var fields map[string]string
	if json.Unmarshal(body, &fields) == nil && len(fields) == 1 {
		if sentence := cmp.Or(fields["detail"], fields["message"], fields["error"]); sentence != "" {
			return sentence
		}
	}
	return string(body)
}

var (
	webPage       = regexp.MustCompile(`(?i)^\s*<(!doctype html|html)`)
	quotaWord     = regexp.MustCompile(`(?i)\bquota\b`)
	secondsInText = regexp.MustCompile(`(?i)\b(\d+) ?(s|secs?|seconds?)\b`)
)

// waitAsked reads Retry-After, or else the seconds that Karakeep states in its message.
func waitAsked(header string, body []byte, now time.Time) time.Duration {
	if date, err := http.ParseTime(header); err == nil {
		return date.Sub(now)
	}
	if header == "" && !webPage.Match(body) {
		if match := secondsInText.FindSubmatch(body); match != nil {
			header = string(match[1])
		}
	}
	// No number gives 0, and one too large gives the largest.
	seconds, _ := strconv.ParseUint(header, 10, 32)
	return time.Duration(seconds) * time.Second
}
