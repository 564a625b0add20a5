package urllist

import (
	"net/netip"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/idna"
	"golang.org/x/net/publicsuffix"
)

const maxHostBytes = 253

var absolute = regexp.MustCompile(`^(?i:[a-z][a-z0-9+.-]*://|mailto:|magnet:\?|spotify:[a-z]+:|onenote:|message:%3c)\S+$`)

// fileEndings are top-level domains that more often end the name of a file or a field.
var fileEndings = []string{
	"cab", "data", "date", "id", "java", "map", "md", "mk", "ml", "mm", "mov", "name", "new", "pm", "ps", "pub", "py",
	"rs", "sh", "so", "tf", "zip",
}

// privateEndings end the names of hosts, though no registry has them.
var privateEndings = []string{"example", "internal", "lan", "local", "localhost", "test"}

// IsAddress reports whether s is one absolute address and nothing else. The store judges its scheme.
func IsAddress(s string) bool { return absolute.MatchString(s) }

// Address gives the URL that text is: an absolute address or an app's link as
// it stands, and a bare domain, with or without a path, as https.
func Address(text string) (url string, ok bool) {
	switch text = strings.TrimSpace(text); {
	case IsAddress(text):
		return text, true
	case isBare(text):
		return "https://" + text, true
	}
	return "", false
}

func isBare(text string) bool {
	host := text
	if end := strings.IndexAny(text, "/?#"); end >= 0 {
		host = text[:end]
	}
	hasPath := strings.HasPrefix(text[len(host):], "/")
	host, port, hasPort := strings.Cut(host, ":")
	if !isHostName(host) || hasPort && !isPort(port) || strings.ContainsFunc(text, unicode.IsSpace) {
		return false
	}
	if _, err := netip.ParseAddr(host); err == nil {
		return hasPort || hasPath // alone, it may be a version number
	}
	ending := host[strings.LastIndexByte(host, '.')+1:]
	lower := strings.ToLower(ending)
	if ending != lower && host != strings.ToUpper(host) {
		return false // two sentences without a space between them
	}
	// A port is no sign here: main.py:12 is a line of a file.
	if slices.Contains(fileEndings, lower) || slices.Contains(privateEndings, lower) {
		return hasPath || strings.HasPrefix(strings.ToLower(host), "www.") || hasPort && slices.Contains(privateEndings, lower)
	}
	return isTopLevelDomain(lower)
}

// isHostName reports whether host is two or more labels of letters, digits and inner hyphens.
func isHostName(host string) bool {
	if len(host) > maxHostBytes || !strings.Contains(host, ".") {
		return false
	}
	isForeign := func(r rune) bool { return r != '-' && !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) }
	for label := range strings.SplitSeq(host, ".") {
		if label == "" || label[0] == '-' || label[len(label)-1] == '-' || strings.ContainsFunc(label, isForeign) {
			return false
		}
	}
	return true
}

func isPort(port string) bool {
	return port != "" && len(port) <= len("65535") && strings.Trim(port, "0123456789") == ""
}

func isTopLevelDomain(ending string) bool {
	ascii, err := idna.Punycode.ToASCII(ending)
	if err != nil {
		return false
	}
	// Some countries are listed only by their second levels, such as co.za.
	_, listed := publicsuffix.PublicSuffix("x." + ascii)
	_, listedBelow := publicsuffix.PublicSuffix("x.gov." + ascii)
	return listed || listedBelow
}

// TrimPunctuation takes from the end of an address what belongs to the sentence around it.
func TrimPunctuation(address string) string {
	const punctuation = `.,;:!?*"'>`
	address = strings.TrimRight(address, punctuation)
	for unopened := strings.Count(address, ")") - strings.Count(address, "("); unopened > 0 && strings.HasSuffix(address, ")"); unopened-- {
		address = strings.TrimRight(address[:len(address)-1], punctuation)
	}
	return address
}
