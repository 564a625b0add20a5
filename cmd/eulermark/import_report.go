package main

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/store"
)

func printImportReport(w io.Writer, report importers.Report, isDryRun bool) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%s: %d added, %d merged, %d unchanged, %d skipped\n",
		report.Format, report.Added, report.Merged, report.Unchanged, len(report.Skipped))
	if len(report.NewTags) > 0 {
		fmt.Fprintf(out, "New tags: %d\n", len(report.NewTags))
	}
	if report.Icons > 0 {
		fmt.Fprintf(out, "Icons kept: %d\n", report.Icons)
	}
	for _, skipped := range report.Skipped {
		fmt.Fprintf(out, "Skipped %s: %s\n", quoteShort(skipped.What), skipped.Reason)
	}
	printLeftOut(out, report.Columns)
	if len(report.Preview) > 0 {
		fmt.Fprintln(out, "The first links, as they would be stored:")
	}
	for _, link := range report.Preview {
		printPreviewed(out, link)
	}
	if isDryRun {
		fmt.Fprintln(out, "This was a dry run: nothing was changed.")
	}
	return out.Flush()
}

func printLeftOut(out io.Writer, columns []importers.Column) {
	leftOut := slices.DeleteFunc(slices.Clone(columns), func(column importers.Column) bool { return column.Field != "" })
	for _, column := range leftOut {
		fmt.Fprintln(out, "Left out", describeColumn(column))
	}
	if slices.ContainsFunc(leftOut, func(column importers.Column) bool { return column.Assignable }) {
		fmt.Fprintf(out, "To keep one, add --column NAME=FIELD. The fields are %s.\n", strings.Join(importers.FieldNames(), ", "))
	}
}

// printColumnsFound goes with the refusal of a file in which no addresses were found.
func printColumnsFound(out io.Writer, columns []importers.Column) {
	for _, column := range columns {
		fmt.Fprintln(out, "Found", describeColumn(column))
	}
	fmt.Fprintln(out, "If one of these holds the addresses, add --column NAME=url.")
}

func describeColumn(column importers.Column) string {
	entries := "entries"
	if column.Count == 1 {
		entries = "entry"
	}
	return fmt.Sprintf("%s, which holds data in %d %s, such as %s", quoteShort(column.Name), column.Count, entries, quoteShort(column.Example))
}

func printPreviewed(out io.Writer, link store.PreviewedBookmark) {
	fmt.Fprintf(out, "  %s\n", printable(link.URL))
	for _, field := range [][2]string{
		{"title", link.Title}, {"description", link.Description}, {"notes", link.Notes},
	} {
		if field[1] != "" {
			fmt.Fprintf(out, "    %s: %s\n", field[0], quoteShort(field[1]))
		}
	}
	if len(link.Tags) > 0 {
		fmt.Fprintf(out, "    tags: %s\n", printable(strings.Join(link.Tags, ", ")))
	}
	fmt.Fprintf(out, "    added: %s", link.Added.Format(time.DateOnly))
	for _, mark := range []struct {
		word  string
		isSet bool
	}{{"private", link.Private}, {"unread", link.Unread}, {"archived", link.Archived}, {"already in the library", link.Known}} {
		if mark.isSet {
			fmt.Fprint(out, ", ", mark.word)
		}
	}
	fmt.Fprintln(out)
}
