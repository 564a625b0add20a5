package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/eulermark/eulermark/store"
)

// identityArguments name an identity.
type identityArguments struct {
	issuerFlag

	Subject string `arg:"" help:"The provider's sub claim for the person, or with --proxy the value of the proxy's header."`
	Proxy   bool   `help:"The identity is from the proxy's header, not from an OpenID Connect provider."`
}

func (a identityArguments) identity() (store.ExternalIdentity, error) {
	switch {
	case a.Proxy:
		return store.ExternalIdentity{Issuer: store.ProxyIssuer, Subject: a.Subject}, nil
	case a.OIDCIssuer == "":
		return store.ExternalIdentity{}, errors.New("say where the identity is from, with --oidc-issuer URL or --proxy")
	}
	return store.ExternalIdentity{Issuer: a.OIDCIssuer, Subject: a.Subject}, a.checkIssuer()
}

type userLinkCommand struct {
	Name string `arg:"" help:"The account."`

	identityArguments
}

func (cmd *userLinkCommand) Run(ctx context.Context, library *libraryFlags, streams *console) error {
	identity, err := cmd.identity()
	if err != nil {
		return err
	}
	library.User = cmd.Name
	return library.use(ctx, func(st *store.Store, account store.Account) error {
		if err := st.LinkIdentity(ctx, account.ID, identity); err != nil {
			return err
		}
		fmt.Fprintf(streams.err, "The subject %q from %s now opens the account %q.\n", identity.Subject, identity.Issuer, account.Name)
		return nil
	})
}

type userUnlinkCommand struct{ identityArguments }

func (cmd *userUnlinkCommand) Run(ctx context.Context, library *libraryFlags, streams *console) error {
	identity, err := cmd.identity()
	if err != nil {
		return err
	}
	return library.use(ctx, func(st *store.Store, _ store.Account) error {
		account, err := st.UnlinkIdentity(ctx, identity)
		if err != nil {
			return err
		}
		fmt.Fprintf(streams.err, "The subject %q no longer opens the account %q, whose logins have ended.\n", identity.Subject, account.Name)
		if !account.HasPassword {
			fmt.Fprintf(streams.err, "The account has no password. “eulermark user passwd %s” prints a link that sets one.\n", account.Name)
		}
		return nil
	})
}

type userIdentitiesCommand struct{}

func (*userIdentitiesCommand) Run(ctx context.Context, library *libraryFlags, streams *console) error {
	return library.use(ctx, func(st *store.Store, _ store.Account) error {
		accounts, err := st.Accounts(ctx)
		if err != nil {
			return err
		}
		linked, err := st.LinkedIdentities(ctx, accounts...)
		if err != nil {
			return err
		}
		names := map[int64]string{}
		for _, account := range accounts {
			names[account.ID] = account.Name
		}
		table := newTable(streams.out)
		fmt.Fprintln(table, "NAME\tISSUER\tSUBJECT\tKNOWN THERE AS")
		for _, identity := range linked {
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", names[identity.AccountID], identity.Issuer, identity.Subject, identity.Label)
		}
		return table.Flush()
	})
}
