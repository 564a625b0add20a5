// Package search parses the search language: words, "phrases", #tags, !flags,
// sites, folders and dates, joined by not, and, or and brackets.
package search

import (
	"errors"
	"fmt"
)

// Every bookmark is tested against every term, so these limits bound the time of a search.
const (
	maxBytes  = 8 << 10
	maxTokens = 400
	maxDepth  = 20
)

// Kind says what a Query asks for.
type Kind int

// The kinds of query. The zero Query is an All of nothing, which matches everything.
const (
	All        Kind = iota // every part matches
	Any                    // some part matches
	Not                    // the one part does not match
	Words                  // Text occurs in the bookmark
	Tag                    // the bookmark has the tag Text
	Flag                   // the bookmark is Text: "unread", "untagged"
	Site                   // the bookmark is on the site Text
	Before                 // it was added before Time
	After                  // it was added at Time or later
	Passage                // Text occurs in the bookmark, and a word ends with it
	TitleStart             // its title starts with Text
	Folder                 // it is in the folder with the path Text, or below it
)

// Query is a parsed search.
type Query struct {
	Kind  Kind
	Text  string
	Time  int64 // in Unix seconds
	Parts []Query
}

// Flags returns the names of the flags that a query uses.
func (q Query) Flags() []string { return q.texts(Flag) }

// Folders returns the paths of the folders that a query names.
func (q Query) Folders() []string { return q.texts(Folder) }

// FolderFlag is the name under which the test of a folder stands among those of the flags.
func FolderFlag(path string) string { return "folder:" + path }

func (q Query) texts(kind Kind) (texts []string) {
	if q.Kind == kind {
		return []string{q.Text}
	}
	for _, part := range q.Parts {
		texts = append(texts, part.texts(kind)...)
	}
	return texts
}

// Parse reads a search. Its errors are hints for someone who is still typing.
func Parse(text string) (Query, error) {
	if len(text) > maxBytes {
		return Query{}, fmt.Errorf("a search can be at most %d bytes long", maxBytes)
	}
	tokens, err := tokenize(text)
	if err != nil || len(tokens) == 0 {
		return Query{}, err
	}
	if len(tokens) > maxTokens {
		return Query{}, fmt.Errorf("a search can have at most %d terms", maxTokens)
	}
	p := parser{tokens: tokens}
	query, err := p.alternatives(0)
	if err == nil && len(p.tokens) > 0 {
		err = errors.New("there is a ) without a (")
	}
	return query, err
}

type parser struct {
	tokens []token
}

func (p *parser) at(operator string) bool {
	return len(p.tokens) > 0 && p.tokens[0].operator == operator
}

func (p *parser) take(operator string) bool {
	found := p.at(operator)
	if found {
		p.tokens = p.tokens[1:]
	}
	return found
}

func (p *parser) alternatives(depth int) (Query, error) {
	return series(Any, func() (Query, error) { return p.requirements(depth) }, func() bool { return p.take("or") })
}

func (p *parser) requirements(depth int) (Query, error) {
	return series(All, func() (Query, error) { return p.operand(depth) }, func() bool {
		return p.take("and") || len(p.tokens) > 0 && !p.at("or") && !p.at(")")
	})
}

// series reads one part, and another for as long as there is more.
func series(kind Kind, next func() (Query, error), more func() bool) (Query, error) {
	var parts []Query
	for len(parts) == 0 || more() {
		part, err := next()
		if err != nil {
			return Query{}, err
		}
		parts = append(parts, part)
	}
	if len(parts) == 1 {
		return parts[0], nil
	}
	return Query{Kind: kind, Parts: parts}, nil
}

func (p *parser) operand(depth int) (Query, error) {
	switch {
	case depth > maxDepth:
		return Query{}, fmt.Errorf("a search can be nested at most %d deep", maxDepth)
	case len(p.tokens) == 0:
		return Query{}, errors.New("add a word or a #tag at the end")
	case p.take("not"):
		part, err := p.operand(depth + 1)
		return Query{Kind: Not, Parts: []Query{part}}, err
	case p.take("("):
		inner, err := p.alternatives(depth + 1)
		if err == nil && !p.take(")") {
			err = errors.New("close the bracket with )")
		}
		return inner, err
	case p.tokens[0].operator != "":
		return Query{}, fmt.Errorf("add a word or a #tag before %q", p.tokens[0].operator)
	}
	term := p.tokens[0].term
	p.tokens = p.tokens[1:]
	return term, nil
}
