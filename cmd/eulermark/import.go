package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/store"
)

const (
	// progressSteps is how many lines of progress a large import prints, which suits a log as well as a terminal.
	progressSteps = 10
	// quietBelow is the number of entries that are stored before anyone could read a line.
	quietBelow = 1000
	// shownLength keeps a skipped bookmarklet from filling the screen.
	shownLength = 100
)

type importCommand struct {
	File     string `arg:"" help:"Bookmark file, or - for standard input."`
	Folders  string `default:"tags" enum:"tags,ignore" help:"What to make of folders: tags or ignore."`
	Encoding string `help:"Encoding of a file that is not Unicode, such as windows-1251. Default: found from the file." placeholder:"NAME"`
	DryRun   bool   `help:"Report what would happen, and change nothing."`
}

func (c *importCommand) Run(ctx context.Context, library *libraryFlags, streams *console) error {
	file, name, err := c.read(ctx, streams.in)
	if err != nil {
		return err
	}
	if c.Folders == "tags" {
		file.TagByFolders()
	}
	return library.use(ctx, func(st *store.Store, account store.Account) error {
		options := store.ImportOptions{Source: name, DryRun: c.DryRun, Progress: printProgress(streams.err)}
		report, err := file.Import(ctx, st.Library(account.ID), options)
		if err != nil {
			return err
		}
		for _, warning := range report.Warnings {
			fmt.Fprintln(streams.err, "Warning:", warning)
		}
		return c.printReport(streams.out, report)
	})
}

func (c *importCommand) read(ctx context.Context, source io.Reader) (file *importers.File, name string, err error) {
	name = "standard input"
	if c.File != "-" {
		opened, err := os.Open(c.File)
		if err != nil {
			return nil, "", err
		}
		defer opened.Close()
		if info, err := opened.Stat(); err == nil && info.Size() > importers.MaxBytes {
			return nil, "", importers.ErrTooLarge
		}
		source, name = opened, filepath.Base(c.File)
	}
	file, err = importers.Read(interruptible(ctx, source), c.Encoding)
	return file, name, err
}

// interruptible lets a signal end the wait for a terminal or a slow pipe.
func interruptible(ctx context.Context, source io.Reader) io.Reader {
	reader, writer := io.Pipe()
	context.AfterFunc(ctx, func() { writer.CloseWithError(context.Cause(ctx)) })
	go func() {
		_, err := io.Copy(writer, source)
		writer.CloseWithError(err)
	}()
	return reader
}

func printProgress(w io.Writer) func(done, total int) {
	printed := 0
	return func(done, total int) {
		if total >= quietBelow && done*progressSteps/total > printed {
			printed = done * progressSteps / total
			fmt.Fprintf(w, "%d of %d entries\n", done, total)
		}
	}
}

func (c *importCommand) printReport(w io.Writer, report importers.Report) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%s: %d added, %d merged, %d unchanged, %d skipped\n",
		report.Format, report.Added, report.Merged, report.Unchanged, len(report.Skipped))
	if len(report.NewTags) > 0 {
		fmt.Fprintf(out, "New tags: %d\n", len(report.NewTags))
	}
	for _, skipped := range report.Skipped {
		fmt.Fprintf(out, "Skipped %s: %s\n", quoteShort(skipped.What), skipped.Reason)
	}
	if c.DryRun {
		fmt.Fprintln(out, "This was a dry run: nothing was changed.")
	}
	return out.Flush()
}

// quoteShort also keeps a file's control characters away from the terminal.
func quoteShort(text string) string {
	short := fmt.Sprintf("%.*s", shownLength, text)
	if len(short) < len(text) {
		short += "…"
	}
	return strconv.Quote(short)
}
