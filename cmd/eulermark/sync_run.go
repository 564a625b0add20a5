package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/eulermark/eulermark/importers/syncer"
	"github.com/eulermark/eulermark/store"
)

// syncProgressPause is the least time between two lines about one stage. A run can take hours, and its output may go to a log.
const syncProgressPause = 5 * time.Second

var errUnapproved = errors.New("the changes were only previewed; run again with --yes to approve them")

type syncRunCommand struct {
	Names  []string `arg:"" optional:"" name:"name" help:"Connections, from 'sync list'."`
	DryRun bool     `help:"Report what would happen, and change nothing on either side."`
	Yes    bool     `help:"Approve a first push, or a run that deletes or hides most bookmarks."`
}

func (cmd *syncRunCommand) Run(ctx context.Context, parent *syncCommand, flags *libraryFlags, streams *console) error {
	return parent.each(ctx, flags, cmd.Names, func(engine *syncer.Syncer, library *store.Library, c store.Connection) error {
		options := syncer.Options{DryRun: cmd.DryRun, Approve: cmd.Yes, Progress: printSyncProgress(streams.err, c.Name)}
		run, err := engine.Run(ctx, library, c.ID, options)
		if err == nil && run.NeedsApproval && !cmd.DryRun {
			return errors.Join(printSyncRun(streams.out, c.Name, run), errUnapproved)
		}
		// A run that failed halfway still says what it wrote.
		if nothing := (store.SyncCounts{}); err != nil && run.Here == nothing && run.There == nothing {
			return err
		}
		return errors.Join(err, printSyncRun(streams.out, c.Name, run))
	})
}

func printSyncProgress(w io.Writer, name string) func(stage string, done, total int) {
	printed := map[string]time.Time{}
	return func(stage string, done, total int) {
		if time.Since(printed[stage]) < syncProgressPause {
			return
		}
		printed[stage] = time.Now()
		switch {
		case total > 0:
			fmt.Fprintf(w, "%s: %s, %d of %d\n", name, stage, done, total)
		case done > 0:
			fmt.Fprintf(w, "%s: %s, %d so far\n", name, stage, done)
		default:
			fmt.Fprintf(w, "%s: %s\n", name, stage)
		}
	}
}

func printSyncRun(w io.Writer, name string, run store.SyncRun) error {
	out := bufio.NewWriter(w)
	line := func(format string, args ...any) { fmt.Fprintln(out, printable(fmt.Sprintf(format, args...))) }
	line("%s: here %s; there %s", name, run.Here, run.There)
	if p := run.Privacy; p != (store.SyncPrivacy{}) {
		verb := map[bool]string{true: "would change", false: "changed"}[run.Preview]
		line("Privacy %s: here %d to private, %d to public; there %d to private, %d to public", verb, p.PrivateHere, p.PublicHere, p.PrivateThere, p.PublicThere)
	}
	if run.Preview {
		for _, change := range run.Changes {
			line("Would %s %s %s", change.Action, change.Side, strings.TrimSpace(quoteShort(change.URL)+" "+change.Detail))
		}
		if run.MoreChanges > 0 {
			line("And %d more.", run.MoreChanges)
		}
	}
	for _, conflict := range run.Conflicts {
		line("Conflict in the %s of %q: kept %q, not %q", conflict.Field, conflict.URL, conflict.Kept, conflict.Other)
	}
	for _, skipped := range run.Skipped {
		line("Skipped %s: %s", quoteShort(skipped.What), skipped.Reason)
	}
	for _, note := range run.Notes {
		line("%s", note)
	}
	if run.Preview {
		if run.Privacy == (store.SyncPrivacy{}) {
			line("No bookmark would change its privacy.")
		}
		line("This was a preview: nothing was changed.")
	}
	return out.Flush()
}
