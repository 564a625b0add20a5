package topics

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/eulermark/eulermark/store/internal/terms"
)

const (
	mostNaming = 3
	// longName is the length in characters beyond which no further tag is added to a name.
	longName = 40
	// namingShare is the least size of a tag in a name, against the first.
	namingShare = 0.25
)

// heading matches the first part of a name such as "Media - Audio", "lang:go" or "work/clients".
var heading = regexp.MustCompile(`^(.{3,}?)( [-–—>] |[:/])\s*\S`)

// headingOf returns a name's heading, or else the name.
func headingOf(name string) string {
	if match := heading.FindStringSubmatch(name); match != nil {
		return match[1]
	}
	return name
}

func (lib *library) named(drafts []draft, fixed []Topic) []Topic {
	isUsed := map[string]bool{}
	for _, topic := range fixed {
		isUsed[topic.Name] = true
	}
	topics := make([]Topic, len(drafts))
	for i, d := range drafts {
		prefix := ""
		if len(d.scope) > 0 {
			prefix = lib.names[d.scope[len(d.scope)-1]] + ": "
		}
		name := prefix + lib.sharedHeading(d)
		if name == prefix || isUsed[name] {
			name = prefix + lib.leadingNames(d)
		}
		isUsed[name] = true
		topics[i] = Topic{Name: name, Tags: lib.idsOf(d.tags), Scope: lib.idsOf(d.scope)}
	}
	return topics
}

// sharedHeading returns the heading that several of a topic's tags have, if they hold most of it.
func (lib *library) sharedHeading(d draft) string {
	const mostShare = 0.6
	tags, bookmarks := map[string]int{}, map[string]int{}
	for i, tag := range d.leaders {
		head := headingOf(lib.names[tag])
		tags[head]++
		if bookmarks[head] += d.counts[i]; tags[head] > 1 && atLeast(bookmarks[head], mostShare, d.size) {
			return head
		}
	}
	return ""
}

// leadingNames joins the names of a topic's main tags, leaving out those that only repeat an earlier one.
func (lib *library) leadingNames(d draft) string {
	names := []string{lib.names[d.leaders[0]]}
	for i, tag := range d.leaders[1:] {
		if len(names) == mostNaming || !atLeast(d.counts[i+1], namingShare, d.counts[0]) {
			break
		}
		name := lib.names[tag]
		isShort := utf8.RuneCountInString(strings.Join(names, ", ")+", "+name) <= longName
		if isShort && !slices.ContainsFunc(names, func(earlier string) bool { return repeats(name, earlier) }) {
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

// repeats reports whether one of two names has all the words of the other.
func repeats(a, b string) bool {
	stems := func(name string) []string {
		words := terms.Words(name)
		for i, word := range words {
			words[i] = stem(word)
		}
		return words
	}
	one, other := stems(a), stems(b)
	return len(one) > 0 && len(other) > 0 && (hasAll(one, other) || hasAll(other, one))
}
