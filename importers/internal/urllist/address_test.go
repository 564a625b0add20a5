package urllist

import (
	"strings"
	"testing"
)

func TestAddress(t *testing.T) {
	for prefix, texts := range map[string]string{
		"": "http://a.test/x mailto:a@b.test obsidian://open?vault=v things:///show?id=1 spotify:track:4u onenote:https://a.test/n",
		"https://": "example.net www.example.org/a?b#c Example.com EXAMPLE.COM news.example.co.za example.pl a.github.io " +
			"example.org:8443/x docs.rs/log www.example.md пример.рф bücher.example/a 192.0.2.1:8080 nas.local:5000",
	} {
		for text := range strings.FieldsSeq(texts) {
			if got, ok := Address(" " + text + " "); !ok || got != prefix+text {
				t.Errorf("%s: got %q, %v", text, got, ok)
			}
		}
	}
	others := "README.md main.py main.py:12 run.sh photos.zip report.pdf index.html Node.js Node.js/React src/a.com e.g. end.It " +
		"3.14 1.2.3.4 10.1000/182 ann@example.org user.name .com a..com -a.com example.org:x example.org,Title word note:this"
	for _, text := range append(strings.Fields(others), "", "example.org is good", "example.org/a b") {
		if got, ok := Address(text); ok {
			t.Errorf("%q was taken for %s", text, got)
		}
	}
}
