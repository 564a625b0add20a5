package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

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
	teamFlags

	File     string   `arg:"" help:"Bookmark file, or - for standard input."`
	Folders  string   `default:"tags" enum:"tags,ignore" help:"Whether folders become tags: tags or ignore. Either way they are remembered for exports."`
	Encoding string   `help:"Encoding of a file that is not Unicode, such as windows-1251. Default: found from the file." placeholder:"NAME"`
	Column   []string `help:"Read a column or key as a field, such as Topic=tags, or leave it out with Topic=ignore. May be repeated." placeholder:"NAME=FIELD" sep:"none"`
	DryRun   bool     `help:"Report what would happen, with the first links as they would be stored, and change nothing."`
}

func (c *importCommand) Run(ctx context.Context, library *libraryFlags, streams *console) error {
	defer collectSooner()()
	err := c.importFile(ctx, library, streams)
	if refusal, ok := errors.AsType[*importers.ColumnsError](err); ok {
		printColumnsFound(streams.err, refusal.Columns)
	}
	return err
}

func (c *importCommand) importFile(ctx context.Context, flags *libraryFlags, streams *console) error {
	file, name, err := c.read(ctx, streams)
	if err != nil {
		return err
	}
	if c.Folders == "tags" {
		file.TagByFolders()
	}
	return c.editLibrary(ctx, flags, func(_ *store.Store, library *store.Library) error {
		options := store.ImportOptions{Source: name, DryRun: c.DryRun, Progress: printProgress(streams.err)}
		report, err := file.Import(ctx, library, options)
		if err != nil {
			return err
		}
		for _, warning := range report.Warnings {
			fmt.Fprintln(streams.err, "Warning:", warning)
		}
		return printImportReport(streams.out, report, c.DryRun)
	})
}

func (c *importCommand) read(ctx context.Context, streams *console) (file *importers.File, name string, err error) {
	name = "standard input"
	options := importers.ReadOptions{Encoding: c.Encoding, MaxBytes: c.MaxImportSize.bytes()}
	if options.Columns, err = c.assignedColumns(); err != nil {
		return nil, "", err
	}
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

// assignedColumns cuts at the last equals sign, since a column's name may hold one and a field's does not.
func (c *importCommand) assignedColumns() (map[string]string, error) {
	assigned := map[string]string{}
	for _, choice := range c.Column {
		at := strings.LastIndex(choice, "=")
		if at < 0 {
			return nil, fmt.Errorf("--column takes NAME=FIELD, and %s names no field; the fields are %s",
				quoteShort(choice), strings.Join(importers.FieldNames(), ", "))
		}
		name := choice[:at]
		if _, isRepeated := assigned[name]; isRepeated {
			return nil, fmt.Errorf("--column names %s twice", quoteShort(name))
		}
		assigned[name] = choice[at+1:]
	}
	return assigned, nil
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
