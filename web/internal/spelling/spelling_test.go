package spelling

import (
	"slices"
	"strings"
	"testing"
)

func TestWordsMapBack(t *testing.T) {
	long := strings.Repeat("é", longestWord-2)
	names := []string{"a b", "A_B", "a  b", "a_b_2", "c\u00a0d", "e\uffff", long + " x", long + "_x", "Ü ber"}
	want := []string{"a_b_3", "A_B", "a_b_4", "a_b_2", "c_d", "e\ufffd", long + "_2", long + "_x", "Ü_ber"}
	words := NewWords(names)
	if got := words.Join(names); got != strings.Join(want, " ") {
		t.Errorf("spelt as %q", got)
	}
	if got := words.Split(strings.Join(want, " , ")); !slices.Equal(got, names) {
		t.Errorf("read back as %q", got)
	}
	if got := words.Name("u\u0308_BER"); got != "Ü ber" {
		t.Errorf("another case is read as %q", got)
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
