package web

import (
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/web/internal/request"
)

// A recipe is a proxy's configuration as the manual gives it, without its comments.
type recipe struct {
	t    *testing.T
	text string
}

func readRecipe(t *testing.T, language string) recipe {
	t.Helper()
	manual, err := os.ReadFile("../docs/server.md")
	if err != nil {
		t.Fatal(err)
	}
	block := regexp.MustCompile("(?s)```" + language + "\r?\n(.*?)```").FindSubmatch(manual)
	if block == nil {
		t.Fatalf("the manual has no %s recipe", language)
	}
	return recipe{t, regexp.MustCompile("#.*").ReplaceAllString(string(block[1]), "")}
}

// setting returns the last argument of the directive that starts with the given words.
func (r recipe) setting(words string) string {
	r.t.Helper()
	line := regexp.MustCompile(`(?m)^\s*` + words + ` [^;\n]+`).FindString(r.text)
	if line == "" {
		r.t.Fatalf("the recipe does not set %s", words)
	}
	fields := strings.Fields(line)
	return fields[len(fields)-1]
}

func (r recipe) duration(words string) time.Duration {
	r.t.Helper()
	duration, err := time.ParseDuration(r.setting(words))
	if err != nil {
		r.t.Fatalf("%s: %v", words, err)
	}
	return duration
}

func (r recipe) size(words string) int64 {
	r.t.Helper()
	value := r.setting(words)
	digits := strings.TrimRight(value, "kmg")
	number, err := strconv.ParseInt(digits, 10, 64)
	if err != nil {
		r.t.Fatalf("%s: %v", words, err)
	}
	return number << map[string]int{"k": 10, "m": 20, "g": 30}[value[len(digits):]]
}

// The server's own refusal says what happened; a proxy's leaves it open.
func TestNginxRecipeLeavesTheLimitsToTheServer(t *testing.T) {
	t.Parallel()
	nginx := readRecipe(t, "nginx")
	for _, name := range []string{"proxy_read_timeout", "proxy_send_timeout"} {
		if got, longest := nginx.duration(name), max(request.TransferTimeout, request.Timeout); got <= longest {
			t.Errorf("%s is %v, but a request may take %v", name, got, longest)
		}
	}
	for name, least := range map[string]int64{
		"client_max_body_size":        request.UploadLimit,
		"large_client_header_buffers": headerLimit,
		"proxy_buffer_size":           3 * headerLimit, // escaping a query for a redirect can triple it
	} {
		if got := nginx.size(name); got < least {
			t.Errorf("%s is %d bytes, want at least %d", name, got, least)
		}
	}
}

func TestNginxRecipeStreamsAndNamesTheSender(t *testing.T) {
	t.Parallel()
	nginx := readRecipe(t, "nginx")
	for name, want := range map[string]string{
		"proxy_http_version":      "1.1",
		"proxy_buffering":         "off",
		"proxy_request_buffering": "off",
		// The server believes these from a trusted proxy, so none may pass as the visitor wrote it.
		"proxy_set_header X-Forwarded-For":   "$proxy_add_x_forwarded_for",
		"proxy_set_header X-Forwarded-Proto": "$scheme",
		"proxy_set_header X-Forwarded-Host":  "$http_host",
	} {
		if got := nginx.setting(name); got != want {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
	}
}

// A write that is sent on a connection just as the server closes it is answered with 502.
func TestCaddyRecipeDropsIdleConnectionsFirst(t *testing.T) {
	t.Parallel()
	if got := readRecipe(t, "caddyfile").duration("keepalive"); got >= request.IdleTimeout {
		t.Errorf("keepalive is %v, but the server closes an idle connection after %v", got, request.IdleTimeout)
	}
}
