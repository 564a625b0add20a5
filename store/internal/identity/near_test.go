package identity

import (
	"slices"
	"strings"
	"testing"
)

func TestURLsAreNearOnlyWithinTheirGroup(t *testing.T) {
	groups := [][]string{
		{"https://soup.example/leek", "http://www.soup.example/leek/", "https://soup.example/leek?UTM_medium=mail&fbclid=1", "https://soup.example/l%65ek"},
		{"https://soup.example", "http://www.soup.example/?gclid=1"},
		{"https://münchen.example:8080/", "http://www.xn--mnchen-3ya.example:8080"},
		{"https://soup.example/café (1)", "https://soup.example/caf%C3%A9%20%281%29", "https://soup.example/caf%c3%a9 (1)"},
		{"https://soup.example/?q=pea+soup&n=2", "https://soup.example?n=2&utm_id=7&q=pea%20soup&"},
		{"https://soup.example/100%", "https://soup.example/100%25"},
		{"https://soup.example/a%2Fb", "https://soup.example/a%2fb"},
		{"file:///my notes", "file:///my%20notes"},
		{"https://soup.example/a/b"}, {"https://soup.example/a%252Fb"}, {"https://soup.example/Leek"},
		{"https://soup.example/leek#stock"}, {"https://soup.example/leek%23stock"}, {"https://soup.example/leek?ref=main"},
		{"ftp://soup.example/leek"}, {"https://m.soup.example/leek"}, {"https://ada@soup.example/leek"}, {"https://soup.example:81/leek"},
		{"https://soup.example/?q=pea%2Bsoup&n=2"}, {"https://soup.example/?n=2%26q=pea+soup"},
		{"https://soup.example/?via=a&via=b"}, {"https://soup.example/?via=b&via=a"},
		{"https://www.example"}, {"https://example"},
	}
	keyOf := func(url string) string {
		key, err := URLKey(url)
		if err != nil {
			t.Fatal(err)
		}
		return key
	}
	for _, group := range groups {
		for _, url := range group {
			for _, other := range slices.Concat(groups...) {
				isNear := NearKey(keyOf(url)) == NearKey(keyOf(other))
				if isNear != slices.Contains(group, other) {
					t.Errorf("%s is near %s: %v", url, other, isNear)
				}
				starts := func(prefix string) bool { return strings.HasPrefix(keyOf(other), prefix) }
				if isNear && !slices.ContainsFunc(NearPrefixes(keyOf(url)), starts) {
					t.Errorf("no prefix of %s leads to %s", url, other)
				}
			}
		}
	}
}
