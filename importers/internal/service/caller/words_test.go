package caller

import "testing"

func TestALoneSentenceIsQuotedWithoutItsJSON(t *testing.T) {
	for body, want := range map[string]string{
		`{"detail":"Invalid token."}`:      "Invalid token.",
		`{"url":"Enter a valid URL."}`:     `{"url":"Enter a valid URL."}`,
		`{"error":"Bad","field":"title"}`:  `{"error":"Bad","field":"title"}`,
		"<!DOCTYPE html><title>No</title>": "a web page",
	} {
		if got := wordsOf([]byte(body)); got != want {
			t.Errorf("%s: got %q, want %q", body, got, want)
		}
	}
}
