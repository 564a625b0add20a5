package search

import (
	"slices"
	"strings"
)

const (
	// maxTagPieces bounds the words and brackets that are tried as one tag's name.
	maxTagPieces = 16
	// titleWords is how many words a search needs before a title that starts with them is no coincidence.
	titleWords = 4
)

// Library is what Forgive asks about the bookmarks that are searched.
type Library interface {
	HasTag(name string) bool
	// Finds reports whether any bookmark matches.
	Finds(Query) bool
}

// Forgive is Parse for a person who looks at the results. If the search is malformed or finds nothing, it is
// read as tags that lack their quotes, and then as pasted text. What it means thus depends on the library, so rules must not use it.
func Forgive(text string, library Library) (Query, error) {
	if len(text) > maxBytes {
		return Parse(text)
	}
	quoted := quoteTags(text, library, false)
	query, err := Parse(quoted)

	var others []Query
	if longest := quoteTags(text, library, true); longest != quoted {
		if other, err := Parse(longest); err == nil {
			others = append(others, other)
		}
	}
	flags, passage := cutFlags(text)
	if words := strings.Fields(passage); len(words) > 1 && (err != nil || query.mayMissItsText(library, len(flags))) {
		pasted := func(kind Kind) Query {
			return Query{Parts: append(slices.Clip(flags), Query{Kind: kind, Text: strings.Join(words, " ")})}
		}
		others = append(others, pasted(Passage))
		if err == nil && len(words) >= titleWords && library.Finds(pasted(TitleStart)) {
			return Query{Kind: Any, Parts: []Query{query, pasted(TitleStart)}}, nil
		}
	}
	if len(others) == 0 || err == nil && library.Finds(query) {
		return query, err
	}
	if found := slices.IndexFunc(others, library.Finds); found >= 0 {
		return others[found], nil
	}
	return query, err
}

// mayMissItsText reports whether a query could be prose in which something was taken for an operator.
// One that names a real tag, or a flag other than those it starts with, is meant as it is.
func (q Query) mayMissItsText(library Library, leadingFlags int) bool {
	return q.has(func(part Query) bool { return part.Kind == Not || part.Kind == Tag }) &&
		!q.has(func(part Query) bool { return part.Kind == Tag && library.HasTag(part.Text) }) &&
		len(q.Flags()) == leadingFlags
}

func (q Query) has(test func(Query) bool) bool {
	return test(q) || slices.ContainsFunc(q.Parts, func(part Query) bool { return part.has(test) })
}

// cutFlags cuts off the flags that a list puts before what was typed, as in "!untagged (typed)".
func cutFlags(text string) (flags []Query, rest string) {
	for rest = strings.TrimSpace(text); strings.HasPrefix(rest, "!"); {
		flag, after, err := cutToken(rest)
		if err != nil {
			break
		}
		flags, rest = append(flags, flag.term), strings.TrimSpace(after)
	}
	if len(flags) > 0 && strings.HasPrefix(rest, "(") && strings.HasSuffix(rest, ")") {
		rest = rest[1 : len(rest)-1]
	}
	return flags, rest
}

// quoteTags puts quotes around each name of a tag that goes on past a space or bracket.
// If its first word is a tag too, it does so only when preferLong is set.
func quoteTags(text string, library Library, preferLong bool) string {
	return rewrite(text, func(term Query, from string) (string, int) {
		if term.Kind != Tag || isQuoted(from[1:]) || !preferLong && library.HasTag(term.Text) {
			return "", 0
		}
		longest := 0
		for end, pieces := len(term.Text)+2, 0; end <= len(from) && pieces < maxTagPieces; end++ {
			if next, _ := cutWord(from[end:min(end+1, len(from))]); next != "" || from[end-1] == ' ' {
				continue
			}
			if pieces++; library.HasTag(from[1:end]) {
				longest = end
			}
		}
		if longest == 0 {
			return "", 0
		}
		return tagTerm(from[1:longest]), longest
	})
}
