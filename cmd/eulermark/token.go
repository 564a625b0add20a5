package main

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/eulermark/eulermark/store"
)

type tokenCommand struct {
	Add    tokenAddCommand    `cmd:"" default:"withargs" help:"Print a new API token and nothing else. This is the default."`
	List   tokenListCommand   `cmd:"" help:"List the account's tokens."`
	Revoke tokenRevokeCommand `cmd:"" help:"Revoke a token."`
}

type tokenAddCommand struct {
	Name    string `help:"What the token is for."`
	Library string `help:"Bind the token to this library, so that it saves there and opens no other." placeholder:"ID|NAME"`
}

func (cmd *tokenAddCommand) Run(ctx context.Context, library *libraryFlags, streams *console) error {
	return library.use(ctx, func(st *store.Store, account store.Account) error {
		bound, err := teamFlags{cmd.Library}.libraryID(ctx, st, account)
		if err != nil {
			return err
		}
		key, err := st.AddLibraryToken(ctx, account.ID, bound, cmd.Name)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintln(streams.out, key)
		return err
	})
}

type tokenListCommand struct{}

func (*tokenListCommand) Run(ctx context.Context, library *libraryFlags, streams *console) error {
	return library.use(ctx, func(st *store.Store, account store.Account) error {
		tokens, err := st.Tokens(ctx, account.ID)
		if err != nil {
			return err
		}
		table := newTable(streams.out)
		fmt.Fprintln(table, "ID\tTOKEN\tMADE\tNAME")
		for _, token := range tokens {
			fmt.Fprintf(table, "%d\t%s...\t%s\t%s", token.ID, token.KeyStart, token.Added.Format(time.DateOnly), token.Name)
			if token.Library != 0 {
				fmt.Fprintf(table, "\t(only for %s)", cmp.Or(token.LibraryName, "the account's own library"))
			}
			fmt.Fprintln(table)
		}
		return table.Flush()
	})
}

type tokenRevokeCommand struct {
	ID int64 `arg:"" help:"The token's ID, from 'token list'."`
}

func (cmd *tokenRevokeCommand) Run(ctx context.Context, library *libraryFlags) error {
	return library.use(ctx, func(st *store.Store, account store.Account) error {
		return st.RevokeToken(ctx, account.ID, cmd.ID)
	})
}
