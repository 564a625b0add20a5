// Package redact takes the passwords of URLs out of what visitors see. The user's name goes with its password.
package redact

import (
	"net/url"
	"regexp"
	"strings"
)

var (
	// leadingLogin may hold spaces, since it is matched against a whole URL and not against prose.
	leadingLogin = regexp.MustCompile(`^([^:/?#]+://)([^/?#]*:[^/?#]*)@`)
	loginInText  = regexp.MustCompile(`://[^\s/?#]*:[^\s/?#]*@`)
	bareLogin    = regexp.MustCompile(`[^\s/?#:@"'<(\[]*:[^\s/?#]*@`)

	// A URL in another's query is percent-encoded.
	encodedURL          = regexp.MustCompile(`(?i)(?::|%3A)%2F%2F[^\s/?#&]*?(?:%2F|%3F|%23|[\s/?#&]|$)`)
	loginOfEncodedStart = regexp.MustCompile(`(?i)(%2F%2F).*(?::|%3A).*(?:@|%40)`)
)

// URL returns address without its password, and without that of any URL within it.
func URL(address string) string {
	if !mayHoldLogin(address) {
		return address
	}
	return withoutLogins(leadingLogin.ReplaceAllString(address, "$1"))
}

// Text returns a bookmark's title or description without the password of any URL in it. The
// bookmark's own address is recognised without its scheme too, and when it is decoded or cut short.
func Text(text, address string) string {
	if strings.Contains(address, "@") {
		for _, login := range loginSpellings(address) {
			text = withoutLogin(text, login)
		}
	}
	if !mayHoldLogin(text) {
		return text
	}
	return withoutBareLogins(withoutLogins(text), URL(address))
}

func mayHoldLogin(text string) bool {
	return strings.Contains(text, "@") || strings.Contains(text, "%40")
}

func withoutLogins(text string) string {
	return encodedURL.ReplaceAllStringFunc(loginInText.ReplaceAllString(text, "://"), func(start string) string {
		return loginOfEncodedStart.ReplaceAllString(start, "$1")
	})
}

// loginSpellings returns the "user:password" of an address, as it is written and as a browser may show it.
func loginSpellings(address string) []string {
	match := leadingLogin.FindStringSubmatch(address)
	if match == nil || strings.Index(match[2], ":") == len(match[2])-1 {
		return nil
	}
	if decoded, err := url.PathUnescape(match[2]); err == nil && decoded != match[2] {
		return []string{match[2], decoded}
	}
	return match[2:]
}

// withoutLogin never looks for the password alone: the gaps that a common word left would give it away.
func withoutLogin(text, login string) string {
	text = strings.ReplaceAll(text, login+"@", "")
	user, _, _ := strings.Cut(login, ":")
	if user != "" {
		text = strings.ReplaceAll(text, login, "")
	}
	// A long title may have been cut in the middle of the password.
	kept := strings.TrimRight(text, ".… ")
	for end := min(len(login), len(kept)); end > len(user)+1; end-- {
		if before, isCut := strings.CutSuffix(kept, login[:end]); isCut {
			return before + text[len(kept):]
		}
	}
	return text
}

// withoutBareLogins is for a text that repeats the address without its scheme, and with a password that the address has lost.
func withoutBareLogins(text, address string) string {
	_, place, _ := strings.Cut(address, "://")
	if place = strings.TrimRight(place, "/"); place == "" {
		return text
	}
	var kept strings.Builder
	from := 0
	for _, span := range bareLogin.FindAllStringIndex(text, -1) {
		if hasPrefixFold(text[span[1]:], place) && !hasPrefixFold(text[span[0]:], "mailto:") {
			kept.WriteString(text[from:span[0]])
			from = span[1]
		}
	}
	return kept.String() + text[from:]
}

func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}
