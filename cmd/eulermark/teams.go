package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/eulermark/eulermark/store"
)

// teamFlags are for the commands that can work on a team library.
type teamFlags struct {
	Library string `help:"Team library to work on, with the account's role there. Default: the account's own library." placeholder:"ID|NAME"`
}

// useLibrary runs work on the chosen library, between opening and closing the store.
func (f teamFlags) useLibrary(ctx context.Context, flags *libraryFlags, work func(*store.Store, *store.Library, store.Role) error) error {
	return flags.use(ctx, func(st *store.Store, account store.Account) error {
		id, err := f.libraryID(ctx, st, account)
		if err != nil {
			return err
		}
		library, membership, err := st.OpenLibrary(ctx, account.ID, id)
		if err != nil {
			return err
		}
		return work(st, library, membership.Role)
	})
}

// editLibrary is useLibrary for the commands that are not for viewers.
func (f teamFlags) editLibrary(ctx context.Context, flags *libraryFlags, work func(*store.Store, *store.Library) error) error {
	return f.useLibrary(ctx, flags, func(st *store.Store, library *store.Library, role store.Role) error {
		if !role.CanEdit() {
			return store.ErrReadOnly
		}
		return work(st, library)
	})
}

// libraryID finds one of the account's libraries by its id, or else by its name. It is 0 if none is asked for.
func (f teamFlags) libraryID(ctx context.Context, st *store.Store, account store.Account) (int64, error) {
	if f.Library == "" {
		return 0, nil
	}
	memberships, err := st.Memberships(ctx, account.ID)
	if err != nil {
		return 0, err
	}
	var named []int64
	for _, m := range append(memberships, store.Membership{LibraryID: account.ID}) {
		if strconv.FormatInt(m.LibraryID, 10) == f.Library {
			return m.LibraryID, nil
		}
		if strings.EqualFold(m.Name, f.Library) {
			named = append(named, m.LibraryID)
		}
	}
	switch len(named) {
	case 0:
		return 0, fmt.Errorf("%s is a member of no library %q ('eulermark library list' shows them)", account.Name, f.Library)
	case 1:
		return named[0], nil
	}
	return 0, fmt.Errorf("several libraries are called %q; give one of the ids %v", f.Library, named)
}

type libraryCommand struct {
	List libraryListCommand `cmd:"" default:"1" help:"List the account's team libraries. This is the default."`
}

type libraryListCommand struct{}

func (*libraryListCommand) Run(ctx context.Context, flags *libraryFlags, streams *console) error {
	return flags.use(ctx, func(st *store.Store, account store.Account) error {
		libraries, err := st.Libraries(ctx, account.ID)
		if err != nil {
			return err
		}
		table := newTable(streams.out)
		fmt.Fprintln(table, "ID\tROLE\tBOOKMARKS\tMEMBERS\tNAME")
		for _, l := range libraries {
			fmt.Fprintf(table, "%d\t%s\t%d\t%d\t%s\n", l.ID, l.Role, l.Count, len(l.Members), l.Name)
		}
		return table.Flush()
	})
}
