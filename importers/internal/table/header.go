package table

import (
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/fields"
)

// The dialects that are told apart, by the names that the report gives them.
const (
	pocket     = "Pocket CSV"
	raindrop   = "Raindrop CSV"
	instapaper = "Instapaper CSV"
	diigo      = "Diigo CSV"
	own        = "Eulermark CSV"
)

var (
	ownHeader   = strings.Fields("url folder title note tags created excerpt modified private unread archived")
	diigoHeader = strings.Fields("title url tags description comments annotations createdat")
)

func headerKeys(row []string) []string {
	keys := make([]string, len(row))
	for i, cell := range row {
		keys[i] = fields.Key(cell)
	}
	return keys
}

// columns has the place of each field in a row, or -1.
type columns [fields.Count]int

func columnsOf(keys []string) columns {
	var c columns
	var ranks [fields.Count]int
	for f := range c {
		c[f] = -1
	}
	for column, key := range keys {
		if m := fields.Lookup(key); m.Field != fields.None && (c[m.Field] < 0 || m.Rank < ranks[m.Field]) {
			c[m.Field], ranks[m.Field] = column, m.Rank
		}
	}
	if extended := slices.Index(keys, "extended"); extended >= 0 && c[fields.Title] < 0 { // Pinboard's names
		c[fields.Title], c[fields.Description] = slices.Index(keys, "description"), extended
	}
	return c
}

func (c *columns) known() int {
	count := 0
	for _, column := range c {
		if column >= 0 {
			count++
		}
	}
	return count
}

// dialectOf asks for several of a service's headers, since any one of them may be another program's too.
func dialectOf(keys []string) string {
	has := func(wanted ...string) bool {
		return !slices.ContainsFunc(wanted, func(key string) bool { return !slices.Contains(keys, key) })
	}
	switch {
	case slices.Equal(slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return key == "" }), ownHeader):
		return own
	case has("timeadded", "tags", "status"):
		return pocket
	case has("excerpt", "note", "cover"):
		return raindrop
	case has("selection", "folder"):
		return instapaper
	case has("annotations", "comments", "createdat"):
		return diigo
	}
	return ""
}
