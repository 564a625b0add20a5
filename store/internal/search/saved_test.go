package search

import (
	"strings"
	"testing"
)

func TestAStrictSearchCannotMatchEverythingByMistake(t *testing.T) {
	for text, want := range map[string]string{
		"": "type a word", `go or ""`: "empty phrase", "\u0301": "empty phrase", "(go": "close the bracket",
	} {
		if _, err := ParseStrictly(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
	if _, err := ParseStrictly(`!Unread not (!untagged or "!x" #y)`); err != nil {
		t.Error(err)
	}
}

func TestRenamingATagLeavesTheRestOfASearch(t *testing.T) {
	for _, c := range []struct{ text, name, want string }{
		{`go  (#go OR "#go")  #gopher `, "golang", `go  (#golang OR "#go")  #gopher `},
		{`not #go`, `say "a\b" (c)`, `not #"say \"a\\b\" (c)"`},
		{`#go`, `'tis`, `#"'tis"`},
		{`#"go"word`, "golang", `#golang word`},
	} {
		got := RenameTags(c.text, func(name string) string { return map[string]string{"go": c.name}[name] })
		if got != c.want {
			t.Errorf("%s became %s, want %s", c.text, got, c.want)
		}
	}
}
