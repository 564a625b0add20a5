package identity

import (
	"slices"
	"strings"
	"testing"
)

func TestSameURL(t *testing.T) {
	for _, c := range []struct {
		a, b string
		same bool
	}{
		{"HTTPS://Example.COM/a", "https://example.com/a", true},
		{"https://example.com:443/", "https://example.com", true},
		{"http://example.com:80/a//?q=1", "http://example.com/a?q=1", true},
		{"http://[::1]:80/", "http://[::1]", true},
		{"https://example.com/100%", "https://example.com/100%/", true},
		{"https://example.com/a?#", "https://example.com/a", true},
		{"MAILTO:ada@example.com", "mailto:ada@example.com", true},
		{"file:///home/", "file:///home", true},
		{"Obsidian://open?vault=a", "obsidian://open?vault=a", true},
		{"spotify:track:A", "spotify:track:a", false},
		{"https://example.com:80", "https://example.com", false},
		{"http://example.com:8080", "http://example.com", false},
		{"http://example.com", "https://example.com", false},
		{"https://example.com/A", "https://example.com/a", false},
		{"https://Ada@example.com", "https://ada@example.com", false},
		{"https://example.com?next=/", "https://example.com?next=", false},
		{"https://example.com?a=1&b=2", "https://example.com?b=2&a=1", false},
		{"https://example.com#top", "https://example.com", false},
	} {
		a, errA := URLKey(c.a)
		b, errB := URLKey(c.b)
		if errA != nil || errB != nil || (a == b) != c.same {
			t.Errorf("%s and %s: keys %q (%v) and %q (%v), want same = %v", c.a, c.b, a, errA, b, errB, c.same)
		}
	}
}

func TestRefusedURLs(t *testing.T) {
	for url, cause := range map[string]string{
		"":                           "empty",
		"JavaScript:alert(1)":        "javascript: is not allowed",
		"java\tscript:alert(1)":      "not absolute",
		"data:text/html,hi":          "data: is not allowed",
		"ms-msdt:/id":                "ms-msdt: is not allowed",
		"/shaare/1":                  "not absolute",
		"example.com/a?b=c:d":        "not absolute",
		"http:example.com":           "no host",
		"https:///path":              "no host",
		"https://:443/":              "no host",
		"https://not a host/":        "not a host name",
		"mailto:":                    "nothing after",
		"https://example.com/a\r\nb": "control character",
		"https://example.com/" + strings.Repeat("a", maxURLBytes): "limit",
	} {
		if _, err := URLKey(url); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.40q: got %v, want an error with %q", url, err, cause)
		}
	}
}

func TestSameTag(t *testing.T) {
	for a, b := range map[string]string{" Go ": "go", "Cafe\u0301": "CAFÉ", "Straße": "STRASSE", "ΟΔΟΣ": "οδος", "a\nb": "a b"} {
		if TagKey(a) != TagKey(b) {
			t.Errorf("%q and %q should be one tag", a, b)
		}
	}
	if TagKey("cafe") == TagKey("café") || TagKey("web design") == TagKey("web-design") {
		t.Error("accents and punctuation should tell tags apart")
	}
}

func TestTagNames(t *testing.T) {
	if name, err := TagName("  Cafe\u0301 & 日本語 "); name != "Café & 日本語" || err != nil {
		t.Errorf("got %q, %v", name, err)
	}
	for name, cause := range map[string]string{" \t": "needs a name", "a,b": "comma", strings.Repeat("é", 256): "255"} {
		if _, err := TagName(name); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.20q: got %v, want an error with %q", name, err, cause)
		}
	}
	if got := SplitTags([]string{"a, b c,", " ", "d"}); !slices.Equal(got, []string{"a", "b c", "d"}) {
		t.Errorf("split into %q", got)
	}
}

func TestMarkup(t *testing.T) {
	for name, want := range map[string]string{
		"<B>bold</b>": "<B>", "x</y>": "</y>", `"><svg onload=go()>`: "<svg onload=go()>", "<my-tag a=1>": "<my-tag a=1>",
		"vector<int>": "", "<3": "", "a < b > c": "", "R&D": "",
	} {
		if got := Markup(name); got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}
