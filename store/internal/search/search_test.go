package search

import (
	"fmt"
	"strings"
	"testing"
)

func spell(q Query) string {
	name := [...]string{All: "all", Any: "any", Not: "not", Words: "", Tag: "#", Flag: "!", Site: "site"}[q.Kind]
	if q.Kind >= Words {
		return fmt.Sprintf("%s[%s]", name, q.Text)
	}
	parts := make([]string, len(q.Parts))
	for i, part := range q.Parts {
		parts[i] = spell(part)
	}
	return name + "(" + strings.Join(parts, " ") + ")"
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"  ":                             "all()",
		"go #sql !Unread":                "all([go] #[sql] ![unread])",
		`"a \" b" 'c d' #"e f"`:          `all([a " b] [c d] #[e f])`,
		"a OR b c or not d AND e":        "any([a] all([b] [c]) all(not([d]) [e]))",
		`-a -#b - --c -site:D.org “e f”`: "all(not([a]) not(#[b]) [-] [--c] not(site[d.org]) [e f])",
		"(#a or #b)not(c)":               "all(any(#[a] #[b]) not([c]))",
		`"or" O'Reilly c# #c++ 日本語`:      "all([or] [O'Reilly] [c#] #[c++] [日本語])",
	} {
		if q, err := Parse(text); err != nil || spell(q) != want {
			t.Errorf("%q: got %s (%v), want %s", text, spell(q), err, want)
		}
	}
}

func TestHalfTypedSearchesGetHints(t *testing.T) {
	for text, hint := range map[string]string{
		`"go`: "close the quote", "(a": "close the bracket", "a)": "without a (", "#": "after #", "!": "after !", "site:": "after site:", "after:x": "not a date",
		"a or": "at the end", "and a": `before "and"`, "()": `before ")"`,
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), hint) {
			t.Errorf("%.20q: got %v, want a hint with %q", text, err, hint)
		}
	}
}

func TestLimits(t *testing.T) {
	for limit, search := range map[int]func(n int) string{
		maxBytes:  func(n int) string { return strings.Repeat("a", n) },
		maxTokens: func(n int) string { return strings.Repeat("a ", n) },
		maxDepth:  func(n int) string { return strings.Repeat("(", n-1) + "not a" + strings.Repeat(")", n-1) },
	} {
		if _, err := Parse(search(limit)); err != nil {
			t.Errorf("at the limit of %d: %v", limit, err)
		}
		if _, err := Parse(search(limit + 1)); err == nil || !strings.Contains(err.Error(), fmt.Sprint("at most ", limit)) {
			t.Errorf("past the limit of %d: %v", limit, err)
		}
	}
}

func TestFold(t *testing.T) {
	for text, want := range map[string]string{
		"Go": "go", "Crème BRÛLÉE": "creme brulee", "Straße": "strasse", "ＡＢＣ": "abc", "ガイド": "ガイド", "한글": "한글",
		"ŁØĐıŒÆÞ": "lodioeaeth", "“It’s”": `"it's"`, "كَتَـبَ": "كتب", "שָׁלוֹם": "שלום", "हिंदी": "हिंदी",
	} {
		if got := Fold(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
