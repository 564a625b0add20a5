package search

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A token is a term, or else an operator or bracket.
type token struct {
	operator string
	term     Query
}

func tokenize(text string) ([]token, error) {
	var tokens []token
	for {
		text = strings.TrimLeftFunc(text, unicode.IsSpace)
		if text == "" {
			return tokens, nil
		}
		next, rest, err := cutToken(text)
		if err != nil {
			return nil, err
		}
		tokens, text = append(tokens, next), rest
	}
}

func cutToken(text string) (token, string, error) {
	switch text[0] {
	case '(', ')':
		return token{operator: text[:1]}, text[1:], nil
	case '#':
		name, rest, err := cutText(text[1:])
		if err == nil && name == "" {
			err = errors.New("type a tag's name after #")
		}
		return token{term: Query{Kind: Tag, Text: name}}, rest, err
	case '!':
		word, rest := cutWord(text[1:])
		if word == "" {
			return token{}, "", errors.New("after !, type a flag's name")
		}
		return token{term: Query{Kind: Flag, Text: strings.ToLower(word)}}, rest, nil
	case '-':
		if startsTerm(text[1:]) {
			return token{operator: "not"}, text[1:], nil
		}
	}
	word, rest, err := cutText(text)
	if !isQuoted(text) {
		if isOperator(word) {
			return token{operator: strings.ToLower(word)}, rest, nil
		}
		if name, _, found := strings.Cut(word, ":"); found && fields[strings.ToLower(name)] != All {
			return cutField(fields[strings.ToLower(name)], text[len(name)+1:])
		}
	}
	return token{term: Query{Kind: Words, Text: word}}, rest, err
}

func cutField(kind Kind, text string) (token, string, error) {
	value, rest, err := cutText(text)
	if err != nil {
		return token{}, "", err
	}
	term, err := fieldTerm(kind, value)
	return token{term: term}, rest, err
}

func isOperator(word string) bool {
	return strings.EqualFold(word, "and") || strings.EqualFold(word, "or") || strings.EqualFold(word, "not")
}

// startsTerm tells the minus of "-word" from those of "a - b", "--force" and "->".
func startsTerm(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first) || unicode.IsDigit(first) || strings.ContainsRune("#!(", first) || isQuoted(text)
}

// closingQuotes has the marks that end a phrase, by the one that opens it. Phones type the curly ones unasked.
var closingQuotes = map[rune]string{'"': `"`, '\'': "'", '“': `”“"`, '”': `”"`, '„': `“”"`, '«': "»", '‘': "’"}

func isQuoted(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return closingQuotes[first] != ""
}

// cutText cuts off a word or a quoted phrase, in which a backslash escapes.
func cutText(text string) (content, rest string, err error) {
	if !isQuoted(text) {
		content, rest = cutWord(text)
		return content, rest, nil
	}
	opening, size := utf8.DecodeRuneInString(text)
	var phrase strings.Builder
	for rest = text[size:]; rest != ""; rest = rest[size:] {
		var r rune
		r, size = utf8.DecodeRuneInString(rest)
		next, nextSize := utf8.DecodeRuneInString(rest[size:])
		if isApostrophe := r == '’' && unicode.IsLetter(next); strings.ContainsRune(closingQuotes[opening], r) && !isApostrophe {
			if opening == '«' { // French sets spaces inside
				return strings.TrimSpace(phrase.String()), rest[size:], nil
			}
			return phrase.String(), rest[size:], nil
		}
		if r == '\\' && nextSize > 0 {
			rest, size = rest[size:], nextSize
		}
		phrase.WriteString(rest[:size])
	}
	return "", "", fmt.Errorf("close the quote with %.1s", closingQuotes[opening])
}

// cutWord lets an apostrophe stand inside a word, as in "O'Reilly".
func cutWord(text string) (word, rest string) {
	end := strings.IndexFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || r == '(' || r == ')' || r == '"'
	})
	if end < 0 {
		return text, ""
	}
	return text[:end], text[end:]
}
