package table

import (
	"iter"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/urllist"
)

// The headers of password managers' columns, as fields.Key spells them.
var (
	passwordHeaders = strings.Fields("password loginpassword pwd passwort kennwort motdepasse contraseña senha wachtwoord")
	loginHeaders    = strings.Fields("username loginusername loginname login loginuri user email benutzername identifiant usuario")
)

// HoldsPasswords reports whether a file that begins with head is a password manager's table.
// It asks for no column of addresses, since most of a vault's entries may have none.
func HoldsPasswords(head string) bool {
	if isOtherFormat(head) {
		return false
	}
	return slices.ContainsFunc([]byte(delimiters), func(delimiter byte) bool { return namesPasswords(rows(head, delimiter)) })
}

// namesPasswords looks for a vault's header above the first address.
func namesPasswords(rows iter.Seq[[]string]) bool {
	seen := 0
	for row := range rows {
		if seen++; seen > maxPreamble+1 || slices.ContainsFunc(row, urllist.IsAddress) {
			break
		}
		keys := headerKeys(row)
		if hasAny(keys, passwordHeaders) && (hasAny(keys, loginHeaders) || columnsOf(keys)[fields.URL] >= 0) {
			return true
		}
	}
	return false
}

func hasAny(keys, wanted []string) bool {
	return slices.ContainsFunc(keys, func(key string) bool { return slices.Contains(wanted, key) })
}
