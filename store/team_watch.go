package store

import (
	"context"
	"slices"

	"gorm.io/gorm"
)

// watchedRoles numbers the roles, since a watch passes numbers on.
var watchedRoles = []Role{Manager, Editor, Viewer}

// writeMembers runs a write that may change who is a member, or in which role.
func (s *Store) writeMembers(ctx context.Context, statements func(*gorm.DB) error) error {
	defer s.roleWatchers.WakeAll()
	return s.write(ctx, statements)
}

// WatchRole sends the role of the member who acts in the library, now and whenever it changes. It closes the channel
// when ctx or the membership ends. A change by another process is seen within a second. In an account's own library
// the role is always Manager.
func (l *Library) WatchRole(ctx context.Context) <-chan Role {
	roles := make(chan Role, 1)
	if l.author == l.account {
		roles <- Manager
		context.AfterFunc(ctx, func() { close(roles) })
		return roles
	}
	// Ids of accounts are far below 2³², so each membership has a watch of its own.
	numbers := l.store.roleWatchers.Watch(ctx, l.account<<32|l.author, func() (int64, error) {
		role, err := requireRole(l.store.readers, l.author, l.account) // without ctx, which other watchers may outlast
		return int64(slices.Index(watchedRoles, role)), err
	})
	go func() {
		defer close(roles)
		for number := range numbers {
			select {
			case roles <- watchedRoles[number]:
			case <-ctx.Done():
			}
		}
	}()
	return roles
}

// WhileMember returns a context that ends with ctx, or once the account that acts in the library is no longer a member.
// Its cause is then a refusal. The membership is watched until ctx ends, so ctx must end.
func (l *Library) WhileMember(ctx context.Context) context.Context {
	if l.author == l.account {
		return ctx
	}
	member, cancel := context.WithCancelCause(ctx)
	go func() {
		for roles, isMember := l.WatchRole(member), true; isMember; {
			_, isMember = <-roles
		}
		cancel(errNoLibrary)
	}()
	return member
}
