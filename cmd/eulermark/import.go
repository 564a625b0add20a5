package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/store"
)

const (
	// progressSteps is how many lines of progress a large import prints, which suits a log as well as a terminal.
	progressSteps = 10
	// quietBelow is the number of entries that are stored before anyone could read a line.
	quietBelow = 1000
)

// importLimitFlags are for the commands that take files in.
type importLimitFlags struct {
	MaxImportSize megabytes `default:"512" env:"EULERMARK_MAX_IMPORT_SIZE" help:"Largest file to import, packed or unpacked, in megabytes: 1 to 512." placeholder:"MB"`
}

type megabytes int64

func (m megabytes) bytes() int64 { return int64(m) << 20 }

// Validate is called by the parser.
func (m megabytes) Validate() error {
	if most := megabytes(importers.MaxBytes >> 20); m < 1 || m > most {
		return fmt.Errorf("give a number of megabytes from 1 to %d", most)
	}
	return nil
}

type importCommand struct {
	importLimitFlags

	File     string `arg:"" help:"Bookmark file, or - for standard input."`
	Folders  string `default:"tags" enum:"tags,ignore" help:"What to make of folders: tags or ignore."`
	Encoding string `help:"Encoding of a file that is not Unicode, such as windows-1251. Default: found from the file." placeholder:"NAME"`
	DryRun   bool   `help:"Report what would happen, and change nothing."`
}

func (c *importCommand) Run(ctx context.Context, library *libraryFlags, streams *console) error {
	file, name, err := c.read(ctx, streams)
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

func (c *importCommand) read(ctx context.Context, streams *console) (file *importers.File, name string, err error) {
	name = "standard input"
	options := importers.ReadOptions{Encoding: c.Encoding, MaxBytes: c.MaxImportSize.bytes()}
	if c.File != "-" {
		if info, err := os.Stat(c.File); err == nil && info.Size() > options.Limit() {
			return nil, "", options.CheckSize(info.Size())
		}
		name = filepath.Base(c.File)
	}
	err = withInput(ctx, c.File, streams, func(input io.Reader) error {
		file, err = importers.ReadWith(input, options)
		return err
	})
	return file, name, err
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
