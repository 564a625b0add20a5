package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"
)

// shownLength keeps a skipped bookmarklet from filling the screen.
const shownLength = 100

// quoteShort also keeps a file's control characters away from the terminal.
func quoteShort(text string) string {
	short := fmt.Sprintf("%.*s", shownLength, text)
	if len(short) < len(text) {
		short += "…"
	}
	return strconv.Quote(short)
}

// printable keeps a service's control characters away from the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func newTable(out io.Writer) *tabwriter.Writer {
	const gap = 2
	return tabwriter.NewWriter(out, 0, 0, gap, ' ', 0)
}
