package search

import (
	"cmp"
	"strings"
	"unicode"
)

// RenameTags rewrites each #tag for which newName returns a name. The rest stays as it was typed.
func RenameTags(text string, newName func(string) string) string {
	return Respell(text, func(term Query) string {
		if term.Kind != Tag {
			return ""
		}
		return newName(term.Text)
	})
}

// Respell rewrites each word, phrase or #tag for which newText returns a text. The rest stays as it was typed.
func Respell(text string, newText func(term Query) string) string {
	return rewrite(text, func(term Query, from string) (string, int) {
		if term.Kind != Tag && term.Kind != Words {
			return "", 0
		}
		switch spelling := newText(term); {
		case spelling == "":
			return "", 0
		case term.Kind == Tag:
			return tagTerm(spelling), 0
		case isQuoted(from) || isOperator(spelling):
			return quote(spelling), 0
		default:
			return spelling, 0
		}
	})
}

// rewrite gives replace each term, and the text from its start on. replace returns another spelling or none,
// and how many bytes that stands for if they are more than the term's.
func rewrite(text string, replace func(term Query, from string) (spelling string, length int)) string {
	var rewritten strings.Builder
	for {
		start := strings.TrimLeftFunc(text, unicode.IsSpace)
		if start == "" {
			return rewritten.String() + text
		}
		next, rest, err := cutToken(start)
		if err != nil {
			return rewritten.String() + text
		}
		spelling := start[:len(start)-len(rest)]
		if other, length := replace(next.term, start); other != "" {
			spelling, rest = other, start[cmp.Or(length, len(spelling)):]
			if touching, _ := cutWord(rest); touching != "" {
				spelling += " " // a closing quote had kept the two apart
			}
		}
		rewritten.WriteString(text[:len(text)-len(start)] + spelling)
		text = rest
	}
}

var phraseEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

func quote(text string) string { return `"` + phraseEscapes.Replace(text) + `"` }

func tagTerm(name string) string {
	if _, rest := cutWord(name); rest == "" && !isQuoted(name) {
		return "#" + name
	}
	return "#" + quote(name)
}
