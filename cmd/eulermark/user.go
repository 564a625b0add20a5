package main

import (
	"context"
	"fmt"
	"time"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web"
)

type userCommand struct {
	Add    userAddCommand    `cmd:"" help:"Make an account and print the link that sets its password."`
	List   userListCommand   `cmd:"" help:"List the accounts."`
	Passwd userPasswdCommand `cmd:"" help:"Print a link that sets an account's password."`
	Remove userRemoveCommand `cmd:"" help:"Delete an account and its own library, for good. Its team libraries pass to other members."`

	Link       userLinkCommand       `cmd:"" help:"Let an identity from a provider or a proxy open an account."`
	Unlink     userUnlinkCommand     `cmd:"" help:"Take an identity from its account, and end the account's logins."`
	Identities userIdentitiesCommand `cmd:"" help:"List the identities that are linked to accounts."`
}

type linkFlags struct {
	URL publicURL `default:"http://127.0.0.1:8080" env:"EULERMARK_URL" help:"Address by which browsers reach the server."`
}

func (f linkFlags) printLink(ctx context.Context, st *store.Store, account store.Account, streams *console) error {
	link, err := passwordLink(ctx, st, account, f.URL)
	if err != nil {
		return err
	}
	fmt.Fprintf(streams.err, "This link sets the password of %q. It works once, within a week.\n", account.Name)
	_, err = fmt.Fprintln(streams.out, link)
	return err
}

type userAddCommand struct {
	linkFlags

	Name string `arg:"" help:"The name to log in with."`
}

func (cmd *userAddCommand) Run(ctx context.Context, library *libraryFlags, streams *console) error {
	return library.use(ctx, func(st *store.Store, _ store.Account) error {
		account, err := st.AddAccount(ctx, cmd.Name)
		if err != nil {
			return err
		}
		return cmd.printLink(ctx, st, account, streams)
	})
}

type userListCommand struct{}

func (*userListCommand) Run(ctx context.Context, library *libraryFlags, streams *console) error {
	return library.use(ctx, func(st *store.Store, _ store.Account) error {
		accounts, err := st.Accounts(ctx)
		if err != nil {
			return err
		}
		table := newTable(streams.out)
		fmt.Fprintln(table, "NAME\tADDED\tPASSWORD")
		for _, account := range accounts {
			password := "not set"
			if account.HasPassword {
				password = "set"
			}
			fmt.Fprintf(table, "%s\t%s\t%s\n", account.Name, account.Added.Format(time.DateOnly), password)
		}
		return table.Flush()
	})
}

type userPasswdCommand struct {
	linkFlags

	Name  string `arg:"" help:"The account. Default: that of --user." optional:""`
	Stdin bool   `help:"Set the password to the first line of standard input instead."`
}

func (cmd *userPasswdCommand) Run(ctx context.Context, library *libraryFlags, streams *console) error {
	if cmd.Name != "" {
		library.User = cmd.Name
	}
	return library.use(ctx, func(st *store.Store, account store.Account) error {
		if !cmd.Stdin {
			return cmd.printLink(ctx, st, account, streams)
		}
		password, err := firstLine(ctx, streams)
		if err != nil {
			return err
		}
		return st.SetPassword(ctx, account.ID, password)
	})
}

type userRemoveCommand struct {
	Name string `arg:"" help:"The account."`
}

func (cmd *userRemoveCommand) Run(ctx context.Context, library *libraryFlags, streams *console) error {
	return library.use(ctx, func(st *store.Store, _ store.Account) error {
		if err := st.RemoveAccount(ctx, cmd.Name); err != nil {
			return err
		}
		fmt.Fprintf(streams.err, "Removed %q and their library.\n", cmd.Name)
		return nil
	})
}

// passwordLink makes a new one-time link that sets the account's password.
func passwordLink(ctx context.Context, st *store.Store, account store.Account, base publicURL) (string, error) {
	key, err := st.AddPasswordLink(ctx, account.ID)
	return string(base) + web.PasswordLinkPath(key), err
}
