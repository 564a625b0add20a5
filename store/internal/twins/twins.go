// Package twins finds tag names that are probably spellings of one word.
package twins

import (
	"slices"
	"strings"
	"unicode"

	"github.com/eulermark/eulermark/store/internal/search"
)

const (
	// separators may be left out between words. Other signs make another name, as in "c++" and "c#".
	separators = " -_./'’‐–"
	// minSingular keeps abbreviations apart, such as "cs" and "css" or "io" and "ios".
	minSingular = 3
)

// notPlurals end in s, and mean something else without it.
var notPlurals = strings.Fields(`news windows rails canvas atlas alias chaos lens pandas kubernetes
	economics politics physics ethics mechanics goods means glasses customs arms odds species series
	macos centos nixos cors saas paas iaas mars`)

// Groups returns the indexes of the names that go together, two or more in each group, in the order given.
func Groups(names []string) [][]int {
	keys := make([]string, len(names))
	used := make(map[string]bool, len(names))
	for i, name := range names {
		keys[i] = spelling(name)
		used[keys[i]] = true
	}
	var groups [][]int
	groupOf := map[string]int{}
	for i, key := range keys {
		candidates := singulars(key)
		if at := slices.IndexFunc(candidates, func(singular string) bool { return used[singular] }); at >= 0 {
			key = candidates[at]
		}
		if _, known := groupOf[key]; !known {
			groupOf[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[groupOf[key]] = append(groups[groupOf[key]], i)
	}
	return slices.DeleteFunc(groups, func(group []int) bool { return len(group) < 2 })
}

// spelling drops case, accents and the separators between words. Those at an
// end stay, as in ".net", and so do those between digits: 1.0 is not 10.
func spelling(name string) string {
	letters := []rune(search.Fold(name))
	var key []rune
	for i := 0; i < len(letters); {
		end := i
		for end < len(letters) && strings.ContainsRune(separators, letters[end]) {
			end++
		}
		switch {
		case end == i:
			key = append(key, letters[i])
			end++
		case i == 0 || end == len(letters):
			key = append(key, letters[i:end]...)
		case unicode.IsDigit(letters[i-1]) && unicode.IsDigit(letters[end]):
			key = append(key, '.')
		}
		i = end
	}
	return string(key)
}

// singulars returns the words of which a word may be the English plural, the likeliest first.
func singulars(word string) []string {
	stem, isPlural := strings.CutSuffix(word, "s")
	if !isPlural || len(stem) < minSingular || slices.Contains(notPlurals, word) {
		return nil
	}
	if last := stem[len(stem)-1]; last < 'a' || last > 'z' || last == 's' {
		return nil
	}
	// An s after an abbreviation is as often one more initial, as in "rdfs" and "smtps".
	if !strings.ContainsAny(stem, "aeiouy") {
		return nil
	}
	found := []string{stem}
	if root, ok := strings.CutSuffix(stem, "ie"); ok {
		found = append(found, root+"y")
	}
	for _, ending := range []string{"se", "xe", "ze", "che", "she", "oe"} {
		if strings.HasSuffix(stem, ending) {
			found = append(found, strings.TrimSuffix(stem, "e"))
		}
	}
	return slices.DeleteFunc(found, func(singular string) bool { return len(singular) < minSingular })
}
