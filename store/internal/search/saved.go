package search

import (
	"errors"
	"strings"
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
