package main

import (
	"context"
	"fmt"

	"github.com/eulermark/eulermark/store"
)

type backupCommand struct {
	File string `arg:"" help:"File to write. It must not exist yet."`
}

func (c *backupCommand) Run(ctx context.Context, library *libraryFlags) error {
	dir, err := library.dataFolder()
	if err != nil {
		return err
	}
	return store.Backup(ctx, dir, c.File)
}

type restoreCommand struct {
	File string `arg:"" help:"File that backup wrote."`
}

func (c *restoreCommand) Run(ctx context.Context, library *libraryFlags, streams *console) error {
	dir, err := library.dataFolder()
	if err != nil {
		return err
	}
	setAside, err := store.Restore(ctx, dir, c.File)
	if err == nil && setAside != "" {
		fmt.Fprintln(streams.err, "The database that was there is now", setAside)
	}
	return err
}
