package search

import (
	"errors"
	"strings"
	"unicode"
)

// ParseStrictly is Parse for a search that will run unwatched. It also refuses
// what Parse lets match everything: no terms, and an empty phrase.
func ParseStrictly(text string) (Query, error) {
	query, err := Parse(text)
	if err != nil {
		return query, err
	}
	return query, query.checkTerms()
}

func (q Query) checkTerms() error {
	switch {
	case q.Kind == All && len(q.Parts) == 0:
		return errors.New("type a word or a #tag")
	case q.Kind == Words && strings.TrimSpace(Fold(q.Text)) == "":
		return errors.New("an empty phrase would match every bookmark")
	}
	for _, part := range q.Parts {
		if err := part.checkTerms(); err != nil {
			return err
		}
	}
	return nil
}

// RenameTags rewrites each #tag for which newName returns a name. The rest stays as it was typed.
func RenameTags(text string, newName func(string) string) string {
	var renamed strings.Builder
	for {
		start := strings.TrimLeftFunc(text, unicode.IsSpace)
		if start == "" {
			return renamed.String() + text
		}
		next, rest, err := cutToken(start)
		if err != nil {
			return renamed.String() + text
		}
		spelling := start[:len(start)-len(rest)]
		if next.term.Kind == Tag && newName(next.term.Text) != "" {
			spelling = tagTerm(newName(next.term.Text))
			if touching, _ := cutWord(rest); touching != "" {
				spelling += " " // a closing quote had kept the two apart
			}
		}
		renamed.WriteString(text[:len(text)-len(start)] + spelling)
		text = rest
	}
}

var phraseEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

func tagTerm(name string) string {
	if _, rest := cutWord(name); rest == "" && !isQuoted(name) {
		return "#" + name
	}
	return `#"` + phraseEscapes.Replace(name) + `"`
}
