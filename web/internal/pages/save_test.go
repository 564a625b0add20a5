package pages

import "testing"

func TestTakeURL(t *testing.T) {
	for text, want := range map[string][2]string{
		"https://example.org/a.":                       {"https://example.org/a.", ""},
		"See https://example.org/a.":                   {"https://example.org/a", "See"},
		"See (https://example.org/Go_(game)) today":    {"https://example.org/Go_(game)", "See today"},
		"“http://example.net”\nhttps://example.org/#x": {"https://example.org/#x", "“http://example.net”"},
	} {
		if address, rest := takeURL(text); [2]string{address, rest} != want {
			t.Errorf("%q gives %q and %q, want %q", text, address, rest, want)
		}
	}
}
