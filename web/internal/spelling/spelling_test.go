package spelling

import (
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

func TestWordsMapBack(t *testing.T) {
	long := strings.Repeat("é", 253)
	names := []string{"a b", "A_B", "a  b", "a_b_2", "c\u00a0d", "e\uffff", long + " x", long + "_x", "Ü ber"}
	want := []string{"a_b_3", "A_B", "a_b_4", "a_b_2", "c_d", "e\ufffd", long + "_2", long + "_x", "Ü_ber"}
	words := NewWords(names)
	if got := words.Join(names); got != strings.Join(want, " ") {
		t.Errorf("spelt as %q", got)
	}
	if got := words.Names(Split(strings.Join(want, " , "))); !slices.Equal(got, names) {
		t.Errorf("read back as %q", got)
	}
	if got := words.Name("u\u0308_BER"); got != "Ü ber" {
		t.Errorf("another case is read as %q", got)
	}
}

func TestAFewWordsAreSpeltAsAmongAll(t *testing.T) {
	long := strings.Repeat("é", 253)
	names := []string{
		"a b", "A_B", "ab c", "a  b", "a_b_2", "a", "e\uffff", "e\ufffd", "_ x", "__x", "Straße 1", "strasse_1",
		long + " x", long + "_x", long + " y", long + "_y", "system:unfiled", "system:unfiled_", "plain",
	}
	all := NewWords(names)
	for _, name := range names {
		for _, text := range []string{name, all.Word(name)} {
			few, err := WordsFor([]string{text, "ab_c", text}, func(prefix string) ([]string, error) {
				if prefix == "plain" {
					t.Error("a plain word was looked up")
				}
				return slices.DeleteFunc(slices.Clone(names), func(other string) bool {
					return !strings.HasPrefix(store.TagKey(other), store.TagKey(prefix))
				}), nil
			})
			if word := few.Word(name); err != nil || word != all.Word(name) || few.Name(word) != name {
				t.Errorf("asked for %q, %q is spelt %q, want %q; error %v", text, name, word, all.Word(name), err)
			}
		}
	}
}

func TestRejoin(t *testing.T) {
	for _, c := range []struct{ has, sent, want string }{
		{"a b", "b|x|A", "a b|x"},
		{"a b", "a-b", "a b"},
		{"a b", "a", "a"},
		{"a b", "a|b|a", "a|a b"},
		{"a b", "a b|a|b", "a|a b|b"},
		{"a b|a", "a|b", "a|a b"},
		{"a b|c b", "a|b|c|b", "a b|c b"},
		{"a b|c b", "a|b|c", "a b|c b"},
		{"a b|c b", "c|b", "c b"},
		{"a b|a-b", "a-b", "a-b"},
		{"a a", "a|a", "a a"},
		{"a\u00a0b c", "a\u00a0b|c", "a\u00a0b c"},
		{"x", "a|b", "a|b"},
	} {
		got := Rejoin(strings.Split(c.sent, "|"), strings.Split(c.has, "|"))
		slices.Sort(got)
		if strings.Join(slices.Compact(got), "|") != c.want {
			t.Errorf("%q sent for %q means %q, want %q", c.sent, c.has, got, c.want)
		}
	}
}

func TestCompletedTagsAreRejoined(t *testing.T) {
	many := strings.Repeat("x|", maxLookups+1)
	for _, c := range []struct{ library, has, sent, want string }{
		{"a b", "", "x|A|b|y", "a b|x|y"},
		{"a b|a|b", "", "a|b", "a b"},
		{"a b", "", "b|a", "a|b"},
		{"a b", "", "a|x|b", "a|b|x"},
		{"a b", "", "a|b|a", "a|a b"},
		{"a b|a b c", "", "a|b|c|a|b", "a b|a b c"},
		{"a b|c b", "", "a|b|c|b", "a b|c b"},
		{"a\u00a0b  c", "", "a\u00a0b|c", "a\u00a0b  c"},
		{"a b", "", many + "a|b", "a b|x"},
		{"a b", "", strings.Repeat("x|", maxTyped) + "a|b", "a|b|x"},
		{"a b", "", "a|b|c d", "a|b|c d"},
		{"a b", "a|b", "a|b", "a|b"},
		{"a b", "b", "b|a|b", "a b|b"},
		{"a b|b c", "b c", "a|b|c", "a|b c"},
		{"a b|c b", "c b", "a|b", "a b"},
		{"a b|c b", "c b", "c|b|a|b", "a b|c b"},
	} {
		sent := strings.Split(c.sent, "|")
		phrases, err := PhrasesFor(sent, func(prefix string) ([]string, error) {
			return slices.DeleteFunc(strings.Split(c.library, "|"), func(name string) bool {
				return !strings.HasPrefix(store.TagKey(name), store.TagKey(prefix))
			}), nil
		})
		got := phrases.Rejoin(sent, strings.FieldsFunc(c.has, func(r rune) bool { return r == '|' }))
		slices.Sort(got)
		if err != nil || strings.Join(slices.Compact(got), "|") != c.want {
			t.Errorf("%q sent for %q among %q means %q, want %q; error %v", c.sent, c.has, c.library, got, c.want, err)
		}
	}
}
