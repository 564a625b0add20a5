package identity

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/idna"
)

// Parameters that tell a site where a visitor came from. Those that some sites use to choose
// the content, such as ref and source, are not among them.
var (
	trackingPrefixes = []string{"utm_", "mtm_"}
	trackingNames    = []string{
		"_ga", "_gl", "_hsenc", "_hsmi", "dclid", "fbclid", "gad_source", "gbraid", "gclid", "gclsrc", "igsh", "igshid",
		"li_fat_id", "mc_cid", "mc_eid", "mkt_tok", "msclkid", "oly_anon_id", "oly_enc_id", "pk_campaign", "pk_kwd",
		"ref_src", "srsltid", "ttclid", "twclid", "vero_id", "wbraid", "wt.mc_id", "yclid",
	}
)

// NearKey returns the form in which near duplicates are equal, given a URL's key. It overlooks www, the difference
// between http and https, tracking parameters, the order of parameters, punycode and percent-encoding.
func NearKey(key string) string {
	rest, fragment := cutBefore(key, "#")
	rest, query := cutBefore(rest, "?")
	if user, host, path, isWeb := splitWeb(rest); isWeb {
		rest = "//" + user + plainHost(host) + unescaped(path, "/;")
	} else {
		rest = unescaped(rest, "/;")
	}
	return rest + plainQuery(query) + unescaped(fragment, "/&=")
}

// NearPrefixes returns the ways in which the key of a URL's near duplicate can start.
func NearPrefixes(key string) (prefixes []string) {
	user, host, _, isWeb := splitWeb(key)
	if !isWeb {
		name, _, _ := strings.Cut(key, ":")
		return []string{name + ":"}
	}
	name, _ := cutBefore(plainHost(host), ":")
	readable, _ := idna.ToUnicode(name) // a name that cannot be converted comes back as it is
	for _, spelling := range slices.Compact([]string{name, readable}) {
		for _, start := range []string{"http://", "https://"} {
			prefixes = append(prefixes, start+user+spelling, start+user+"www."+spelling)
		}
	}
	return prefixes
}

// Clutter is lowest for the near duplicate that is best kept: one with https, and then one without tracking.
func Clutter(key string) (clutter int) {
	if strings.HasPrefix(key, "http:") {
		clutter += 2
	}
	rest, _ := cutBefore(key, "#")
	if _, query, _ := strings.Cut(rest, "?"); slices.ContainsFunc(strings.Split(query, "&"), isTracking) {
		clutter++
	}
	return clutter
}

// splitWeb splits the key of an http or https URL. The user ends in "@", and the host has any port.
func splitWeb(key string) (user, host, rest string, isWeb bool) {
	name, host, _ := strings.Cut(key, "://")
	if end := strings.IndexAny(host, "/?#"); end >= 0 {
		host, rest = host[:end], host[end:]
	}
	start := strings.LastIndexByte(host, '@') + 1
	return host[:start], host[start:], rest, name == "http" || name == "https"
}

func plainHost(host string) string {
	name, port := cutBefore(host, ":")
	if strings.ContainsFunc(name, func(r rune) bool { return r > '~' }) {
		if ascii, err := idna.Lookup.ToASCII(name); err == nil {
			name = ascii
		}
	}
	if bare, found := strings.CutPrefix(name, "www."); found && strings.Contains(bare, ".") {
		name = bare
	}
	return name + port
}

func plainQuery(query string) string {
	if query == "" {
		return ""
	}
	var kept []string
	for parameter := range strings.SplitSeq(query[1:], "&") {
		if parameter = unescaped(strings.ReplaceAll(parameter, "+", " "), "&=+;"); parameter != "" && !isTracking(parameter) {
			kept = append(kept, parameter)
		}
	}
	// The values of one name keep their order, since they may be the stops of a route.
	slices.SortStableFunc(kept, func(a, b string) int { return strings.Compare(parameterName(a), parameterName(b)) })
	return unlessEmpty("?" + strings.Join(kept, "&"))
}

func parameterName(parameter string) string {
	name, _, _ := strings.Cut(parameter, "=")
	return name
}

func isTracking(parameter string) bool {
	name := strings.ToLower(parameterName(parameter))
	return slices.Contains(trackingNames, name) ||
		slices.ContainsFunc(trackingPrefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}

// unescaped decodes percent-encoding, except of the separators, whose encoding changes their meaning.
func unescaped(text, separators string) string {
	if !strings.Contains(text, "%") {
		return text
	}
	var plain strings.Builder
	for {
		before, after, found := strings.Cut(text, "%")
		plain.WriteString(before)
		if !found {
			return plain.String()
		}
		digits := after[:min(2, len(after))]
		code, err := strconv.ParseUint(digits, 16, 8)
		switch {
		case err != nil || len(digits) < 2:
			plain.WriteString("%25") // a stray percent sign stands for itself
			digits = ""
		case strings.IndexByte(separators+"%?#", byte(code)) >= 0:
			plain.WriteString("%" + strings.ToUpper(digits))
		default:
			plain.WriteByte(byte(code))
		}
		text = after[len(digits):]
	}
}
