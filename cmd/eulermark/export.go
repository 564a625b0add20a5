package main

import (
	"context"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/store"
)

type exportCommand struct {
	Format string `default:"json" help:"json, which holds everything, or netscape, which browsers read."`
}

func (c *exportCommand) Run(ctx context.Context, library *libraryFlags, streams *console) error {
	exporter, err := importers.ExporterFor(c.Format)
	if err != nil {
		return err
	}
	return library.use(ctx, func(st *store.Store, account store.Account) error {
		return exporter.Export(ctx, st.Library(account.ID), streams.out)
	})
}
