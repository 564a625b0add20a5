package main

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"strings"

	"github.com/eulermark/eulermark/store"
)

// It has no flag, since anybody on the machine can read a process's arguments.
const passwordVariable = "EULERMARK_OWNER_PASSWORD"

// firstPasswordFlags give the owner a password where nobody is there to open a link.
type firstPasswordFlags struct {
	OwnerPasswordFile string `env:"EULERMARK_OWNER_PASSWORD_FILE" help:"File with the owner's first password, which is used only while the owner has none. The variable EULERMARK_OWNER_PASSWORD can hold it instead." placeholder:"FILE"`
}

// setFirstPassword reads nothing once the owner has a password, so the file may be gone by then.
func (f firstPasswordFlags) setFirstPassword(ctx context.Context, st *store.Store, log *slog.Logger) error {
	password, source := os.Getenv(passwordVariable), passwordVariable
	switch {
	case password == "" && f.OwnerPasswordFile == "":
		return nil
	case password != "" && f.OwnerPasswordFile != "":
		return fmt.Errorf("the owner's first password is given twice: use %[1]s or a file (--owner-password-file, %[1]s_FILE), not both", passwordVariable)
	}
	owner, err := st.Owner(ctx)
	if err != nil || owner.HasPassword {
		return err
	}
	if f.OwnerPasswordFile != "" {
		source = f.OwnerPasswordFile
		if password, err = readSecretFile(source); err != nil {
			return fmt.Errorf("cannot read the owner's first password (--owner-password-file, %s_FILE): %w", passwordVariable, err)
		}
	}
	// A login form cannot send a line break, so such a password would lock the owner out.
	if strings.ContainsAny(password, "\r\n") {
		return fmt.Errorf("the owner's first password in %s must be a single line", source)
	}
	isSet, err := st.SetFirstPassword(ctx, owner.ID, password)
	if err != nil {
		return fmt.Errorf("cannot set the owner's first password from %s: %w", source, err)
	}
	if isSet {
		log.Info("first password set", "account", owner.Name, "from", source)
	}
	return nil
}
