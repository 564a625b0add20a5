package search

import (
	"errors"
	"strings"
	"unicode"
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
		return token{term: Query{Kind: Flag, Text: strings.ToLower(word)}}, rest, nil
	}
	word, rest, err := cutText(text)
	if lower := strings.ToLower(word); !isQuoted(text) && (lower == "and" || lower == "or" || lower == "not") {
		return token{operator: lower}, rest, nil
	}
	return token{term: Query{Kind: Words, Text: word}}, rest, err
}

func isQuoted(text string) bool {
	return strings.HasPrefix(text, `"`) || strings.HasPrefix(text, "'")
}

// cutText cuts off a word or a quoted phrase, in which a backslash escapes.
func cutText(text string) (content, rest string, err error) {
	if !isQuoted(text) {
		content, rest = cutWord(text)
		return content, rest, nil
	}
	var phrase strings.Builder
	for i := 1; i < len(text); i++ {
		if text[i] == text[0] {
			return phrase.String(), text[i+1:], nil
		}
		if text[i] == '\\' && i+1 < len(text) {
			i++
		}
		phrase.WriteByte(text[i])
	}
	return "", "", errors.New("close the quote with " + text[:1])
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
