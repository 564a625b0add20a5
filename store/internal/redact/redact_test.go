package redact

import (
	"cmp"
	"testing"
)

func TestURL(t *testing.T) {
	for address, want := range map[string]string{
		"https://ada:secret@example.com/a:b@c":                             "https://example.com/a:b@c",
		"FTP://ada:s e@cret@example.com:21":                                "FTP://example.com:21",
		"https://:secret@[::1]:8080/":                                      "https://[::1]:8080/",
		"https://archive.example/2020/https://ada:secret@example.com/":     "https://archive.example/2020/https://example.com/",
		"https://r.example/?u=https%3A%2F%2Fada%3Asecret%40example.com&a@": "https://r.example/?u=https%3A%2F%2Fexample.com&a@",
		"magnet:?tr=udp%3a%2f%2fada:secret@example.com%2fa%3ab%40c":        "magnet:?tr=udp%3a%2f%2fexample.com%2fa%3ab%40c",

		"https://example.com:8080/@ada":                                "",
		"https://r.example/?u=https%3A%2F%2Fexample.com%3A80%2F%40ada": "",
		"ftp://anonymous@example.com":                                  "",
		"mailto:ada@example.com":                                       "",
	} {
		if got := URL(address); got != cmp.Or(want, address) {
			t.Errorf("%s becomes %s", address, got)
		}
	}
}

func TestText(t *testing.T) {
	const own, plain = "https://ada:se%2Fc%20ret@example.com/a", "https://example.com/a"
	for _, c := range []struct{ address, text, want string }{
		{own, own, plain},
		{own, "See <" + own + ">, or " + own + ".", "See <" + plain + ">, or " + plain + "."},
		{own, "https://ada:se/c ret@example.com/a", plain},
		{own, "ada:se%2Fc%20ret@example.com", "example.com"},
		{own, "curl -u ada:se%2Fc%20ret host", "curl -u  host"},
		{own, "https://ada:se%2F…", "https://…"},
		{own, "Mirror: ftp://bob:other@example.net/", "Mirror: ftp://example.net/"},
		{plain, "https://ada:a&amp;b@example.com/a", plain},
		{plain, "https%3A%2F%2Fada%3Asecret%40example.com%2Fa", "https%3A%2F%2Fexample.com%2Fa"},
		{plain, "Files (ada:secret@Example.com/a)", "Files (Example.com/a)"},

		{own, "ada: a life", ""},
		{"https://ada:the@example.com", "Over the hill", ""},
		{"https://ada:@example.com", "ada: a life", ""},
		{plain, "At 10:30@home, write to:ada@example.com", ""},
		{"https://example.com/", "mailto:ada@example.com or https://example.com:8080/@ada", ""},
		{"mailto:ada@example.com", "mailto:ada@example.com", ""},
	} {
		if got := Text(c.text, c.address); got != cmp.Or(c.want, c.text) {
			t.Errorf("for %s, %q becomes %q", c.address, c.text, got)
		}
	}
}
