package subjects

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
)

// A linkMaker counts the links that it has made.
type linkMaker int

// titled makes links, each on a site of its own unless one is given. A # in the title becomes a word that no other link has.
func (made *linkMaker) titled(count int, site, title string) (links []Link) {
	for range count {
		*made++
		word := fmt.Sprintf("%c%c%cq", 'a'+*made%26, 'a'+*made/26%26, 'a'+*made/676%26)
		links = append(links, Link{URL: "https://www." + cmp.Or(site, word+".com") + "/index.html", Title: strings.ReplaceAll(title, "#", word)})
	}
	return links
}

func TestCaptions(t *testing.T) {
	titled := new(linkMaker).titled
	for name, c := range map[string]struct {
		zone Zone
		want string
	}{
		"words, the commonest first": {Zone{Links: slices.Concat(titled(8, "", "# Rye"), titled(12, "", "Sourdough #"))}, "[Sourdough Rye]"},
		"a phrase, once":             {Zone{Links: titled(20, "", "# machine learning")}, "[machine learning]"},
		"a site":                     {Zone{Links: titled(20, "bakers.example", "# - Bakers")}, "[bakers.example]"},
		"Russian":                    {Zone{Links: slices.Concat(titled(9, "", "# закваска"), titled(9, "", "# на закваске"))}, "[закваска]"},
		"Chinese":                    {Zone{Links: titled(20, "", "# 正则表达式")}, "[正则表达式]"},
		"not its own tag":            {Zone{Links: titled(20, "", "# designers"), Tags: []string{"Design"}}, "[]"},
		"not a drawn tag":            {Zone{Links: titled(20, "", "# drawn")}, "[]"},
		"not what all zones have":    {Zone{Links: titled(20, "", "# recipe")}, "[]"},
		"not stop words":             {Zone{Links: titled(20, "", "Welcome to the # home page www.com")}, "[]"},
		"not a chance":               {Zone{Links: slices.Concat(titled(2, "", "# rye"), titled(18, "", "#"))}, "[]"},
		"in the earlier order": {
			Zone{Links: slices.Concat(titled(9, "", "# rye"), titled(19, "", "spelt #")), Earlier: []string{"gone", "rye"}}, "[rye spelt]",
		},
	} {
		captions, err := Captions(t.Context(), []Zone{c.zone, {Links: titled(40, "", "# recipe")}, {}}, "drawn")
		if got := fmt.Sprint(captions[0]); err != nil || !strings.EqualFold(got, c.want) || captions[2] != nil {
			t.Errorf("%s: got %q and %v, want %s", name, captions, err, c.want)
		}
	}
}
