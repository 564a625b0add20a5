package fields

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/pseudo"
)

// tagSeparators are in the order that settles a tie: a tag holds a comma more often than the others.
var tagSeparators = [...]string{"|", ";", ","}

// A TagColumn learns what separates the tags in one file's cells.
type TagColumn struct{ cellsWith [len(tagSeparators)]int }

// Observe learns from a cell. Call it with all of them before Separator.
func (c *TagColumn) Observe(cell string) {
	if _, isList := listed(cell); isList {
		return
	}
	for i, separator := range tagSeparators {
		if strings.Contains(cell, separator) {
			c.cellsWith[i]++
		}
	}
}

// Separator gives the one that the most cells hold.
func (c *TagColumn) Separator() string {
	return tagSeparators[slices.Index(c.cellsWith[:], slices.Max(c.cellsWith[:]))]
}

// SplitTags reads a cell that is a JSON or Python list, or has a separator between its tags.
func SplitTags(cell, separator string) []string {
	names, isList := listed(cell)
	if !isList {
		names = strings.Split(cell, separator)
	}
	for i, name := range names {
		names[i] = OneTag(name)
	}
	return pseudo.Tags(names)
}

// OneTag keeps a name from being split at its commas, which separate tags wherever people type them.
func OneTag(name string) string {
	if !strings.Contains(name, ",") {
		return name
	}
	return strings.Join(strings.Fields(strings.ReplaceAll(name, ",", " ")), " ")
}

// listed reads ["a", "b"] and ['a', "it's"].
func listed(cell string) (names []string, isList bool) {
	cell = strings.TrimSpace(cell)
	if !strings.HasPrefix(cell, "[") || !strings.HasSuffix(cell, "]") {
		return nil, false
	}
	if json.Unmarshal([]byte(cell), &names) == nil {
		return names, true
	}
	names = nil
	for rest := strings.TrimSpace(cell[1 : len(cell)-1]); rest != ""; {
		name, after, isQuoted := cutQuoted(rest)
		if rest = strings.TrimSpace(after); !isQuoted || rest != "" && rest[0] != ',' {
			return nil, false
		}
		names, rest = append(names, name), strings.TrimSpace(strings.TrimPrefix(rest, ","))
	}
	return names, true
}

// cutQuoted reads the Python string that s begins with.
func cutQuoted(s string) (text, rest string, ok bool) {
	if s[0] != '\'' && s[0] != '"' {
		return "", "", false
	}
	var unquoted strings.Builder
	for i := 1; i < len(s); i++ {
		if s[i] == s[0] {
			return unquoted.String(), s[i+1:], true
		}
		if s[i] == '\\' && i+1 < len(s) && strings.IndexByte(`\'"`, s[i+1]) >= 0 {
			i++
		}
		unquoted.WriteByte(s[i])
	}
	return "", "", false
}

var pathSeparators = strings.NewReplacer(`\`, "/", " > ", "/")

// SplitFolders reads a path of folders, or a list of them, and sets apart a root that is the program's own.
func SplitFolders(cell string) (pseudo.Root, []string) {
	names, isList := listed(cell)
	if !isList {
		names = strings.Split(pathSeparators.Replace(cell), "/")
	}
	var folders []string
	for _, name := range names {
		if name = strings.TrimSpace(name); name != "" {
			folders = append(folders, name)
		}
	}
	if len(folders) > 0 && strings.EqualFold(folders[0], "unsorted") {
		return pseudo.Root{}, folders[1:]
	}
	return pseudo.CutRoot(folders)
}
