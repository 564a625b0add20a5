package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"time"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web"
)

// Shorter than the ten seconds after which container runtimes kill a process.
const shutdownGrace = 8 * time.Second

type serveCommand struct {
	outboundFlags
	logFlags
	importLimitFlags
	firstPasswordFlags
	signOnFlags `group:"Single sign-on:"`

	Listen       string         `default:"127.0.0.1:8080" env:"EULERMARK_LISTEN" help:"Address to listen on. Port 0 picks a free one."`
	URL          publicURL      `env:"EULERMARK_URL" help:"Address by which browsers reach the server, for the links of passwords and shares. The server lives under its path."`
	VisitorRate  uint           `default:"50" env:"EULERMARK_VISITOR_RATE" help:"Requests a second that one address may make to shares. 0 lifts the limit." placeholder:"N"`
	FetchTitles  bool           `default:"true" negatable:"" env:"EULERMARK_FETCH_TITLES" help:"Fetch the title and description of a new bookmark that lacks them, and sites' icons."`
	TrustedProxy []addressRange `env:"EULERMARK_TRUSTED_PROXY" help:"Address or CIDR range of a proxy whose X-Forwarded-For, -Proto and -Host are believed." placeholder:"CIDR"`
}

func (cmd *serveCommand) Run(ctx context.Context, library *libraryFlags, streams *console) error {
	log := cmd.logger(streams.err)
	library.log = log
	err := cmd.serve(ctx, library, log, cmd.notices(streams))
	switch {
	case err == nil:
		log.Info("stopped")
	case cmd.isJSON():
		log.Error("server failed", "error", err)
		return loggedError{err}
	}
	return err
}

func (cmd *serveCommand) serve(ctx context.Context, library *libraryFlags, log *slog.Logger, notices io.Writer) error {
	signOn, err := cmd.signOn()
	if err != nil {
		return err
	}
	data, err := library.dataFolder()
	if err != nil {
		return err
	}
	return library.use(ctx, func(st *store.Store, _ store.Account) error {
		// Listening comes first, so that a second server that fails here does not replace the first one's link.
		listener, err := new(net.ListenConfig).Listen(ctx, "tcp", cmd.Listen)
		if err != nil {
			return fmt.Errorf("%w (--listen chooses another address)", err)
		}
		defer listener.Close()
		if err := cmd.setFirstPassword(ctx, st, log); err != nil {
			return err
		}
		log.Info("started", "version", version(), "address", listener.Addr().String(), "data", data)
		if err := cmd.announce(ctx, st, listener.Addr(), notices); err != nil {
			return err
		}
		config := web.Config{Version: version(), Log: log, MaxImportBytes: cmd.MaxImportSize.bytes(), TempDir: data, SignOn: signOn}
		config.URL, config.VisitorRate, config.FetchTitles = string(cmd.URL), cmd.VisitorRate, cmd.FetchTitles
		config.TrustedProxies, config.AllowedPrivate = prefixes(cmd.TrustedProxy), prefixes(cmd.AllowPrivate)
		return serveUntilDone(ctx, web.New(st, config), listener, log)
	})
}

func (cmd *serveCommand) announce(ctx context.Context, st *store.Store, address net.Addr, notices io.Writer) error {
	owner, err := st.Owner(ctx)
	if err != nil {
		return err
	}
	linked, err := st.LinkedIdentities(ctx, owner)
	if err != nil {
		return err
	}
	fmt.Fprintf(notices, "Listening on http://%s\n", address)
	// An owner who logs in by single sign-on needs no link, which would otherwise stand in every start's output.
	if owner.HasPassword || len(linked) > 0 {
		return nil
	}
	link, err := passwordLink(ctx, st, owner, cmp.Or(cmd.URL, localURL(address)))
	if err != nil {
		return err
	}
	fmt.Fprintf(notices, "Open this link to set the password of the account %q:\n  %s\n", owner.Name, link)
	return nil
}

func serveUntilDone(ctx context.Context, server *web.Server, listener net.Listener, log *slog.Logger) error {
	served := make(chan error, 1)
	go func() { served <- server.Listen(listener) }()
	select {
	case err := <-served:
		return err
	case <-ctx.Done():
	}
	log.Info("stopping", "cause", context.Cause(ctx))
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
	defer cancel()
	// What is cut off after the grace is rolled back, so it is no failure.
	if err := server.Shutdown(grace); !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	log.Warn("requests cut off", "after", shutdownGrace.String())
	return nil
}
