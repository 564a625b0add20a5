package main

import (
	"context"
	"fmt"
	"net"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web"
)

type serveCommand struct {
	Listen string `default:"127.0.0.1:8080" help:"Address to listen on."`
}

func (cmd *serveCommand) Run(ctx context.Context, library *libraryFlags, streams *console) error {
	return library.use(ctx, func(st *store.Store, _ store.Account) error {
		listener, err := new(net.ListenConfig).Listen(ctx, "tcp", cmd.Listen)
		if err != nil {
			return err
		}
		context.AfterFunc(ctx, func() { listener.Close() })
		fmt.Fprintf(streams.err, "Listening on http://%s\n", listener.Addr())
		return web.New(st, web.Config{Version: version()}).Listen(listener)
	})
}
