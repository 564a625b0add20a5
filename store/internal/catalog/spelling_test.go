package catalog_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store/internal/catalog"
	"github.com/eulermark/eulermark/store/internal/search"
)

func respelled(entries catalog.Entries, word string) string {
	return entries.Respelled(word, search.Query{Kind: search.Words, Text: word}, catalog.NewTags(nil))
}

func TestASlipIsCorrectedWhereverItIs(t *testing.T) {
	for _, word := range []string{"bread", "typography", "international", "молоко"} {
		entries, letters := catalog.Entries{{Text: "on " + word + "."}}, []rune(word)
		for i := 1; i < len(letters); i++ {
			before, x, y, after := string(letters[:i-1]), string(letters[i-1]), string(letters[i]), string(letters[i+1:])
			for _, typed := range []string{before + y + x + after, before + x + "q" + y + after, before + "q" + y + after, before + x + "q" + after} {
				if got := respelled(entries, typed); got != word {
					t.Errorf("%s became %s, want %s", typed, got, word)
				}
			}
		}
	}
}

func TestTheCommonerWordIsOffered(t *testing.T) {
	if got := respelled(catalog.Entries{{Text: "cable table"}, {Text: "table"}}, "xable"); got != "table" {
		t.Errorf("got %s", got)
	}
}

// BenchmarkSpellingOf100000 has links of twelve words, whose letters are about as common as in English.
func BenchmarkSpellingOf100000(b *testing.B) {
	const letters = "eeeeeetttttaaaaooooiiiinnnnsssrrrhhhddllcumwfgypbvk"
	random := rand.New(rand.NewPCG(1, 2))
	loose := make([]catalog.Entry, 100_000)
	for i := range loose {
		words := make([]string, 12)
		for w := range words {
			for range 3 + random.IntN(7) {
				words[w] += string(letters[random.IntN(len(letters))])
			}
		}
		loose[i].Text = fmt.Sprintf("%s\n\n\nhttps://%s.example/%s", strings.Join(words[:8], " "), words[8], strings.Join(words[9:], "-"))
	}
	loose[0].Text = "typography international"
	entries := catalog.Entries{}.With(nil, loose)
	for typed, want := range map[string]string{"typograhpy": "typography", "itnernatoinal": "international", "qzqzxjxjq": "qzqzxjxjq"} {
		b.Run(typed, func(b *testing.B) {
			for b.Loop() {
				if got := respelled(entries, typed); got != want {
					b.Fatalf("got %s", got)
				}
			}
		})
	}
}
