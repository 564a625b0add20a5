package linkding

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/eulermark/eulermark/store"
)

func checkURL(address string) error {
	if utf8.RuneCountInString(address) > longestURL {
		return fmt.Errorf("linkding holds no URL of more than %d characters", longestURL)
	}
	return nil
}

// webAddress wants a host that has a dot, is an IPv6 address, or is localhost.
var webAddress = regexp.MustCompile(`(?i)^(https?|ftps?)://([^/?#]*@)?([^/?#@]+\.[^/?#@]+|(localhost|\[[^/?#]+\])(:\d+)?)([/?#]|$)`)

// doubtURL is no certain refusal, because the API does not tell whether the operator has switched validation off.
func doubtURL(address string) error {
	if !webAddress.MatchString(address) {
		return errors.New("linkding takes only http, https and ftp links whose host has a dot, unless it runs with LD_DISABLE_URL_VALIDATION")
	}
	return nil
}

func plainKey(address string) string { return cmp.Or(store.URLKey(address), address) }

// normalized is equal for URLs that linkding takes for one: the order and escaping of parameters do not count.
func normalized(address string) string {
	rest, fragment, _ := strings.Cut(plainKey(address), "#")
	page, query, _ := strings.Cut(rest, "?")
	var parameters []string
	for parameter := range strings.FieldsFuncSeq(query, func(r rune) bool { return r == '&' }) {
		name, value, _ := strings.Cut(parameter, "=")
		parameters = append(parameters, respelled(name)+"="+respelled(value))
	}
	slices.Sort(parameters)
	return page + "?" + strings.Join(parameters, "&") + "#" + fragment
}

var percentEscape = regexp.MustCompile(`%[0-9A-Fa-f]{2}`)

// respelled reads a query's text as leniently as linkding: a stray percent sign stays, and bytes that are not UTF-8 are all alike.
func respelled(text string) string {
	decoded := percentEscape.ReplaceAllStringFunc(strings.ReplaceAll(text, "+", " "), func(escape string) string {
		character, _ := url.QueryUnescape(escape) // the pattern admits only valid ones
		return character
	})
	return url.QueryEscape(string([]rune(decoded)))
}
