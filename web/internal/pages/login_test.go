package pages

import "testing"

func TestLocalPath(t *testing.T) {
	for _, target := range []string{"", "//example.org", `/\example.org`, "/\t/example.org", "https://example.org", "x", "/a\r\nb: c"} {
		if got := localPath(target); got != "/" {
			t.Errorf("localPath(%q) = %q", target, got)
		}
	}
	if got := localPath("/a?b=//c#d"); got != "/a?b=//c#d" {
		t.Errorf("a local path became %q", got)
	}
}
