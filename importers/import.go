package importers

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/headroom"
	"github.com/eulermark/eulermark/store"
)

// previewedLinks are enough to see whether each column went to the right field.
const previewedLinks = 5

// Report says what an import did, or would do.
type Report struct {
	store.ImportReport
	Format   string   // the file's format, as people know it
	Warnings []string // a sentence for each thing that was read with doubt
	Columns  []Column // those that held data, whether read or left out
}

// Import adds the file to a library, as one transaction and one undo step. A
// file that yields no usable link is refused, and changes nothing. The report
// of a dry run shows the first links, five unless the options name a number.
func (f *File) Import(ctx context.Context, library *store.Library, options store.ImportOptions) (Report, error) {
	if f.refusal != nil {
		return Report{}, f.refusal
	}
	if err := f.requireLink(ctx, library); err != nil {
		return Report{}, err
	}
	if options.DryRun && options.Preview == 0 {
		options.Preview = previewedLinks
	}
	result, err := f.storeWhileRoom(ctx, library, options)
	if err != nil {
		return Report{}, err
	}
	result.Skipped = slices.Concat(f.content.Skipped, result.Skipped)
	warnings := slices.Concat(f.content.Warnings, result.IconWarnings)
	if result.Filed > 0 {
		warnings = append(warnings, fmt.Sprintf("Links that the library already has are given this file's folders, for exports to browsers (%d).", result.Filed))
	}
	return Report{ImportReport: result, Format: f.format, Warnings: warnings, Columns: f.Columns()}, nil
}

// storeWhileRoom gives up if the memory runs out, as it can when the undo step has to note many merges.
func (f *File) storeWhileRoom(ctx context.Context, library *store.Library, options store.ImportOptions) (store.ImportReport, error) {
	ctx, giveUp := context.WithCancelCause(ctx)
	defer giveUp(nil)
	progress := options.Progress
	options.Progress = func(done, total int) {
		if err := headroom.ToStore(); err != nil {
			giveUp(err)
		} else if progress != nil {
			progress(done, total)
		}
	}
	report, err := library.Import(ctx, f.content.Batch, options)
	if err != nil && errors.Is(context.Cause(ctx), headroom.ErrFull) {
		err = headroom.ErrFull
	}
	return report, err
}

// requireLink lets the store judge ever longer runs of entries until one is usable. As a rule the first is.
func (f *File) requireLink(ctx context.Context, library *store.Library) error {
	content := f.content
	if len(content.Bookmarks)+len(content.Skipped) == 0 {
		if len(content.Tags)+len(content.Diagrams)+len(content.Searches) > 0 {
			return nil // the export of a library that has only these
		}
		return bookfile.Refuse("the file is %s, but holds no links", f.format)
	}
	skipped := slices.Clone(content.Skipped)
	for rest, size := content.Bookmarks, 1; len(rest) > 0; size *= 2 {
		size = min(size, len(rest))
		trial, err := library.Import(ctx, store.Batch{Bookmarks: rest[:size]}, store.ImportOptions{DryRun: true})
		if err != nil || trial.Added+trial.Merged+trial.Unchanged > 0 {
			return err
		}
		skipped, rest = append(skipped, trial.Skipped...), rest[size:]
	}
	first := skipped[0]
	if len(skipped) == 1 {
		return f.withColumns(bookfile.Refuse("the file's only entry, %.80q, cannot be used: %s", first.What, first.Reason))
	}
	return f.withColumns(bookfile.Refuse("none of the file's %d entries can be used; the first is %.80q: %s", len(skipped), first.What, first.Reason))
}
