package store

import (
	"cmp"
	"context"

	"gorm.io/gorm"
)

// Role says what a member may do in a team library.
type Role string

// The roles. Each library has exactly one manager.
const (
	Manager Role = "manager" // also decides who is a member
	Editor  Role = "editor"
	Viewer  Role = "viewer"
)

// CanEdit reports whether the role may change the library.
func (r Role) CanEdit() bool { return r == Manager || r == Editor }

// Refusals of access.
var (
	// ErrReadOnly refuses a viewer's write.
	ErrReadOnly = refuse(Forbidden, "You are a viewer of this library, so you cannot change it. Its manager can make you an editor.")

	// errNoLibrary does not tell whether the library exists.
	errNoLibrary      = refuse(NotFound, "There is no such library, or you are not a member of it.")
	errAccountRemoved = refuse(Denied, "This account has been removed.")
)

// Membership is an account's standing in a library. Everybody manages their own, which has their account's id and no name.
type Membership struct {
	LibraryID int64
	Name      string
	Role      Role
	IsTeam    bool
}

// OpenLibrary returns a library in which the account acts: a team library of which it is a member, or its own for
// its own id or 0. Each write checks again, under the write lock, that the account may still make it.
func (s *Store) OpenLibrary(ctx context.Context, account, library int64) (*Library, Membership, error) {
	if library == 0 || library == account {
		return s.Library(account), Membership{LibraryID: account, Role: Manager}, nil
	}
	var found Membership
	err := membershipsOf(s.readers.WithContext(ctx), account).Where("library_id = ?", library).Scan(&found).Error
	if err != nil || !found.IsTeam {
		return nil, Membership{}, cmp.Or(err, errNoLibrary)
	}
	return &Library{store: s, account: library, author: account}, found, nil
}

// Memberships returns an account's team libraries by name. Unlike Libraries it counts nothing, so it suits every page.
func (s *Store) Memberships(ctx context.Context, account int64) (found []Membership, err error) {
	err = membershipsOf(s.readers.WithContext(ctx), account).Scan(&found).Error
	return found, err
}

// membershipsOf starts a query whose rows are Memberships.
func membershipsOf(db *gorm.DB, account int64) *gorm.DB {
	return db.Model(&memberRow{}).Joins("JOIN accounts ON accounts.id = library_id").Where("account_id = ?", account).
		Select("library_id, title AS name, role, is_team").Order("title COLLATE NOCASE, library_id")
}

// roleOf is empty for an account that is no member.
func roleOf(db *gorm.DB, account, library int64) (role Role, err error) {
	err = memberRows(db, library).Where("account_id = ?", account).Select("role").Scan(&role).Error
	return role, err
}

func requireRole(db *gorm.DB, account, library int64) (Role, error) {
	role, err := roleOf(db, account, library)
	if err == nil && role == "" {
		err = errNoLibrary
	}
	return role, err
}

func requireManager(db *gorm.DB, account, library int64) error {
	role, err := requireRole(db, account, library)
	if err == nil && role != Manager {
		return refuse(Forbidden, "Only the manager of this library can do that.")
	}
	return err
}

// requireWriter refuses a write whose author was removed or demoted while it waited, for the lock or for a layout.
func (t *txn) requireWriter() error {
	if t.author == t.account {
		return t.requireAccount()
	}
	role, err := requireRole(t.db, t.author, t.account)
	if err == nil && !role.CanEdit() {
		return ErrReadOnly
	}
	return err
}

// asServer returns the library for storing what is derived from it, which a viewer's look may also cause.
func (l *Library) asServer() *Library { return l.store.Library(l.account) }
