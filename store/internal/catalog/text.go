package catalog

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/idna"

	"github.com/eulermark/eulermark/store/internal/search"
)

// TextOf returns an entry's Text, given the folded texts that any release has stored, of which the URL is the last line.
func TextOf(stored string) string {
	text := search.Refold(stored)
	address := lastLine(text)
	if readable := search.Unescape(address); readable != address {
		return text + "\t" + readable
	}
	return text
}

func lastLine(text string) string { return text[strings.LastIndexByte(text, '\n')+1:] }

// OwnText is Text without the decoded copy of the URL.
func (e *Entry) OwnText() string {
	if _, readable, found := strings.Cut(lastLine(e.Text), "\t"); found {
		return e.Text[:len(e.Text)-len(readable)-1]
	}
	return e.Text
}

// onSite passes the entries of a host and its subdomains. A path after the host narrows them to what lies under it.
func onSite(site string) Test {
	host, path, _ := strings.Cut(site, "/")
	path = search.Fold(path)
	plain := onHost(search.Fold(host), path)
	for _, convert := range []func(string) (string, error){idna.ToASCII, idna.ToUnicode} {
		if other, err := convert(host); err == nil && other != host {
			return anyOf(plain, onHost(search.Fold(other), path))
		}
	}
	return plain
}

func onHost(want, wantPath string) Test {
	return func(e *Entry) bool {
		if !strings.Contains(e.Text, want) {
			return false
		}
		for address := range strings.SplitSeq(lastLine(e.Text), "\t") {
			host, path := hostAndPath(address)
			if colon := strings.LastIndexByte(host, ':'); colon > strings.LastIndexByte(host, ']') && !strings.HasSuffix(host, want) {
				host = host[:colon]
			}
			subdomain, isOnHost := strings.CutSuffix(host, want)
			if !isOnHost || subdomain != "" && !strings.HasSuffix(subdomain, ".") {
				return false
			}
			if below, found := strings.CutPrefix(path, wantPath); found && (wantPath == "" || below == "" || strings.IndexAny(below, "/?#") == 0) {
				return true
			}
		}
		return false
	}
}

func hostAndPath(address string) (host, path string) {
	scheme, host, _ := strings.Cut(address, "://")
	if strings.Contains(scheme, ":") {
		return "", "" // such as a magnet link that names its tracker
	}
	if end := strings.IndexAny(host, "/?#"); end >= 0 {
		host, path = host[:end], strings.TrimPrefix(host[end:], "/")
	}
	return host[strings.LastIndexByte(host, '@')+1:], path
}

func isLetter(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r && r <= 'z' // the text is folded
	}
	return unicode.IsLetter(r) || unicode.IsMark(r)
}

// wordsAround widens a part of a text to whole words.
func wordsAround(text string, start, end int) (int, int) {
	return len(strings.TrimRightFunc(text[:start], isLetter)), len(text) - len(strings.TrimLeftFunc(text[end:], isLetter))
}

// hasPassage reports whether a passage occurs without ending in the middle of a word.
func hasPassage(text, passage string) bool {
	for passage != "" {
		_, after, found := strings.Cut(text, passage)
		if next, _ := utf8.DecodeRuneInString(after); !found || !isLetter(next) {
			return found
		}
		text = after
	}
	return false
}
