package suggest

import (
	"net/url"
	"slices"
	"strings"
	"unicode"

	"github.com/eulermark/eulermark/store/internal/search"
)

// maxText bounds the work for each text, in bytes. What a page is about comes first.
const maxText = 400

// Link is what is known of a bookmark without its tags.
type Link struct{ URL, Title, Description string }

// terms returns the link's words in order, and then its host as one term.
func (l Link) terms() []string {
	address, err := url.Parse(l.URL)
	if err != nil {
		address = &url.URL{}
	}
	host := strings.TrimPrefix(strings.ToLower(address.Hostname()), "www.")
	return slices.Concat(words(l.Title), words(l.Description), words(host), words(address.Path), []string{"//" + host})
}

// words splits text into folded words without a plural's s. Scripts that have no spaces give pairs of characters.
func words(text string) (found []string) {
	letters := []rune(search.Fold(strings.ToValidUTF8(text[:min(len(text), maxText)], "")))
	for len(letters) > 0 {
		kind := kindOf(letters[0])
		end := slices.IndexFunc(letters, func(r rune) bool { return kindOf(r) != kind })
		if end < 0 {
			end = len(letters)
		}
		switch kind {
		case spaced:
			for isLetter := end == 1; isLetter && end < len(letters) && (letters[end] == '+' || letters[end] == '#'); {
				end++ // "c++" and "c#" are not "c"
			}
			found = append(found, singular(string(letters[:end])))
		case unspaced:
			for i := range max(end-1, 1) {
				found = append(found, string(letters[i:min(i+2, end)]))
			}
		case gap:
		}
		letters = letters[end:]
	}
	return found
}

func singular(word string) string {
	const shortest = 4 // "css" and "ios" are no plurals
	if len(word) < shortest {
		return word
	}
	return strings.TrimSuffix(word, "s")
}

type letterKind int

const (
	gap letterKind = iota
	spaced
	unspaced
)

func kindOf(r rune) letterKind {
	switch {
	case r > unicode.MaxLatin1 && (r == 'ー' || unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Thai)):
		return unspaced
	case unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r):
		return spaced
	}
	return gap
}

// mentions reports whether a run of terms spells a name, whose words have been
// joined. So "Web design" mentions "webdesign", and "webdesign" mentions "web-design".
func mentions(terms []string, name string) bool {
	for start := range terms {
		rest := name
		for _, term := range terms[start:] {
			var matches bool
			if rest, matches = strings.CutPrefix(rest, term); !matches {
				break
			}
			if rest == "" {
				return true
			}
		}
	}
	return false
}
