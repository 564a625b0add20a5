package writers

import (
	"maps"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

func TestNoCellIsAFormula(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "=1+1": `"'=1+1"`, "+1": `"'+1"`, "-1": `"'-1"`, "@a": `"'@a"`, "\t=1": "\"'\t=1\"", "\r=1": "\"'\r=1\"",
		"'tis": `"''tis"`, "a;=b": `"a;=b"`, `",=1`: `""",=1"`,
	} {
		if got := textCell(text); got != want {
			t.Errorf("%q became %q", text, got)
		}
	}
}

func TestMarkdownKeepsTextAsText(t *testing.T) {
	got := markdownItem(store.Bookmark{
		URL: `https://a.test/(x) <y>\?a=1&b=2&copy;`, Title: "a](b)\n![c] <i>",
		Description: "# h\r\n\n    code\n1. one\n===\n- `x`", Notes: "&lt; https://b.test", Tags: []string{"*t*"}, Private: true,
	})
	want := strings.Join([]string{
		`- [a\](b) !\[c\] \<i\>](https://a.test/\(x\)%20%3Cy%3E%5C?a=1&b=2&amp;copy;)`,
		`\# h`, "code", `1\. one`, `\===`, "\\- \\`x\\`", `Notes: \&lt; https\://b.test`, "Tags: \\*t\\* · private\n",
	}, lineBreak)
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestRespeltTagsStayApart(t *testing.T) {
	long := strings.Repeat("é", longestTag-2)
	tags := []string{"a b", "a  b", "A_B", "a_b_2", "c\u00a0d", long + " x", long + "_x"}
	want := map[string]string{"a b": "a_b_3", "a  b": "a_b_4", "c\u00a0d": "c_d", long + " x": long + "_2"}
	if got := Respell(tags, OneWord); !maps.Equal(got, want) {
		t.Errorf("%q", got)
	}
}
