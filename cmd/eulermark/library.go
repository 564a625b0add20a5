package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"runtime"

	"github.com/eulermark/eulermark/store"
)

// libraryFlags say whose library a command works on.
type libraryFlags struct {
	Data string `env:"EULERMARK_DATA" help:"Folder of the database. Default: eulermark in your data folder." placeholder:"DIR"`
	User string `help:"Account to act for. Default: the owner."                                              placeholder:"NAME"`

	log *slog.Logger // is told of an upgrade
}

// open opens the store and finds the account. The caller closes the store.
func (f *libraryFlags) open(ctx context.Context) (*store.Store, store.Account, error) {
	dir, err := f.dataFolder()
	if err != nil {
		return nil, store.Account{}, err
	}
	st, err := store.Open(ctx, dir, f.log)
	if err != nil {
		return nil, store.Account{}, err
	}
	var account store.Account
	if f.User == "" {
		account, err = st.Owner(ctx)
	} else {
		account, err = st.AccountNamed(ctx, f.User)
	}
	if err != nil {
		return nil, store.Account{}, errors.Join(err, st.Close())
	}
	return st, account, nil
}

// use runs work between opening and closing the store.
func (f *libraryFlags) use(ctx context.Context, work func(*store.Store, store.Account) error) error {
	st, account, err := f.open(ctx)
	if err != nil {
		return err
	}
	return errors.Join(work(st, account), st.Close())
}

func (f *libraryFlags) dataFolder() (string, error) {
	if f.Data != "" {
		return f.Data, nil
	}
	base, err := userDataFolder()
	if err != nil {
		return "", fmt.Errorf("cannot find your data folder, so name one with --data: %w", err)
	}
	return filepath.Join(base, "eulermark"), nil
}

func userDataFolder() (string, error) {
	if dir := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(dir) {
		return dir, nil
	}
	if runtime.GOOS == "darwin" || runtime.GOOS == "windows" {
		return os.UserConfigDir()
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share"), err
}
