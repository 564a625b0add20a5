package store

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"gorm.io/gorm"
)

const maxDerivedNameLength = 50 // leaves room for a number within accountNamePattern

var unfitForName = regexp.MustCompile(`[^A-Za-z0-9._+-]+`)

// accountNameLike turns any text into a valid user name. An e-mail address loses its domain: other members see the name,
// and should not take it for an address that somebody has checked.
func accountNameLike(text string) string {
	text, _, _ = strings.Cut(strings.TrimLeft(text, "@"), "@")
	unaccented := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFKD.String(text))
	name := strings.TrimLeft(unfitForName.ReplaceAllString(unaccented, "-"), "._+-")
	return cmp.Or(strings.TrimRight(name[:min(len(name), maxDerivedNameLength)], "-"), "user")
}

// freeAccountName returns a name like the text that no account has: "ada", or else "ada-2", "ada-3" and so on.
func freeAccountName(tx *gorm.DB, text string) (string, error) {
	stem := accountNameLike(text)
	for name, number := stem, 2; ; name, number = fmt.Sprint(stem, "-", number), number+1 {
		if isTaken, err := exists(tx.Model(&accountRow{}).Where("name = ?", name)); err != nil || !isTaken {
			return name, err
		}
	}
}
