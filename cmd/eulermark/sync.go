package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/importers/syncer"
	"github.com/eulermark/eulermark/store"
)

type syncCommand struct {
	outboundFlags
	teamFlags

	Start  syncRunCommand    `cmd:"" name:"run" default:"withargs" help:"Sync the named connections, or all. This is the default."`
	Add    syncAddCommand    `cmd:"" help:"Add a connection to a service."`
	List   syncListCommand   `cmd:"" help:"List the library's connections."`
	Test   syncTestCommand   `cmd:"" help:"Try the address and token of the named connections, or of all."`
	Remove syncRemoveCommand `cmd:"" help:"Remove a connection. Bookmarks stay, on both sides."`
}

// each does work for the named connections, or for all. One that fails does not hold up the others.
func (cmd *syncCommand) each(ctx context.Context, flags *libraryFlags, names []string,
	work func(*syncer.Syncer, *store.Library, store.Connection) error,
) error {
	return cmd.editLibrary(ctx, flags, func(st *store.Store, library *store.Library) error {
		connections, err := connectionsNamed(ctx, library, names)
		if err != nil {
			return err
		}
		client := guard.NewClient(guard.Policy{Allowed: prefixes(cmd.AllowPrivate)})
		engine := syncer.New(st, client, flags.log)
		var failures []error
		for _, connection := range connections {
			if err := work(engine, library, connection); err != nil {
				failures = append(failures, fmt.Errorf("%s: %s", connection.Name, printable(err.Error())))
			}
			if ctx.Err() != nil {
				return errors.Join(append(failures, context.Cause(ctx))...)
			}
		}
		return errors.Join(failures...)
	})
}

// connectionsNamed returns all connections if there are no names.
func connectionsNamed(ctx context.Context, library *store.Library, names []string) ([]store.Connection, error) {
	all, err := library.Connections(ctx)
	if err != nil {
		return nil, err
	}
	if len(names) == 0 && len(all) == 0 {
		return nil, errors.New("there are no connections ('eulermark sync add' makes one)")
	}
	if len(names) == 0 {
		return all, nil
	}
	named := make([]store.Connection, len(names))
	for i, name := range names {
		found := slices.IndexFunc(all, func(c store.Connection) bool { return c.Name == name })
		if found < 0 {
			return nil, fmt.Errorf("there is no connection called %q ('eulermark sync list' shows them)", name)
		}
		named[i] = all[found]
	}
	return named, nil
}

type syncAddCommand struct {
	Service   string        `arg:"" enum:"pinboard,linkding,karakeep" help:"pinboard (or any del.icio.us v1 server), linkding or karakeep."`
	URL       string        `arg:"" optional:"" help:"Address of the service. Default for pinboard: its own."`
	Name      string        `help:"What to call the connection. Default: the service's name."`
	Token     string        `env:"EULERMARK_SYNC_TOKEN" help:"The service's API token. Default: the first line of standard input."`
	Mode      string        `default:"both" enum:"both,pull,push" help:"Which way changes travel: both, pull or push."`
	Every     time.Duration `help:"Time between the server's own runs, such as 30m or 24h. Default: only on demand." placeholder:"TIME"`
	Deletions bool          `help:"Delete on one side what was deleted on the other."`
	Publish   bool          `help:"Make shared bookmarks public in the service. Default: all are made private."`
}

func (cmd *syncAddCommand) Run(ctx context.Context, parent *syncCommand, flags *libraryFlags, streams *console) error {
	token := cmd.Token
	if token == "" {
		fmt.Fprintln(streams.err, "Reading the service's API token from standard input.")
		line, err := firstLine(ctx, streams)
		if err != nil {
			return err
		}
		token = line
	}
	return parent.editLibrary(ctx, flags, func(_ *store.Store, library *store.Library) error {
		added, err := library.AddConnection(ctx, store.Connection{
			Name: cmd.Name, Kind: cmd.Service, BaseURL: cmd.URL, Mode: cmd.Mode,
			Every: cmd.Every, Deletions: cmd.Deletions, Publish: cmd.Publish,
		}, token)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintf(streams.out, "Added the connection %q to %s\n", added.Name, added.BaseURL)
		return err
	})
}

type syncListCommand struct{}

func (*syncListCommand) Run(ctx context.Context, parent *syncCommand, flags *libraryFlags, streams *console) error {
	return parent.editLibrary(ctx, flags, func(_ *store.Store, library *store.Library) error {
		connections, err := library.Connections(ctx)
		if err != nil {
			return err
		}
		table := newTable(streams.out)
		fmt.Fprintln(table, "NAME\tSERVICE\tADDRESS\tMODE\tEVERY\tLAST RUN")
		for _, c := range connections {
			mode, every := c.Mode, "-"
			if c.Deletions {
				mode += ",deletions"
			}
			if c.Publish {
				mode += ",publish"
			}
			if c.Every > 0 {
				every = c.Every.String()
			}
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\t%s\n", c.Name, c.Kind, c.BaseURL, mode, every, lastRunOf(c))
		}
		return table.Flush()
	})
}

func lastRunOf(c store.Connection) string {
	run, outcome := c.LastRun, "synced"
	switch {
	case c.Running:
		return "running"
	case run == nil:
		return "never"
	case run.Error != "":
		outcome = "failed: " + printable(run.Error)
	case run.NeedsApproval:
		outcome = "awaits approval"
	case run.Preview:
		outcome = "previewed"
	}
	return run.Started.Local().Format(time.DateTime) + " " + outcome
}

type syncTestCommand struct {
	Names []string `arg:"" optional:"" name:"name" help:"Connections, from 'sync list'."`
}

func (cmd *syncTestCommand) Run(ctx context.Context, parent *syncCommand, flags *libraryFlags, streams *console) error {
	return parent.each(ctx, flags, cmd.Names, func(engine *syncer.Syncer, library *store.Library, c store.Connection) error {
		if err := engine.Test(ctx, library, c.ID); err != nil {
			return err
		}
		_, err := fmt.Fprintf(streams.out, "%s: the address and the token work\n", c.Name)
		return err
	})
}

type syncRemoveCommand struct {
	Name string `arg:"" help:"The connection, from 'sync list'."`
}

func (cmd *syncRemoveCommand) Run(ctx context.Context, parent *syncCommand, flags *libraryFlags) error {
	return parent.each(ctx, flags, []string{cmd.Name}, func(_ *syncer.Syncer, library *store.Library, c store.Connection) error {
		return library.RemoveConnection(ctx, c.ID)
	})
}
