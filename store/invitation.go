package store

import (
	"cmp"
	"context"
	"time"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/credential"
)

const invitationLifetime = 7 * wholeDay

// errNoInvitation does not say whether a link ever existed.
var errNoInvitation = refuse(NotFound, "This invitation has expired, has been used up or was revoked. Ask the library's manager for a new one.")

// Invitation describes a link that makes whoever opens it a member of a team library. Its key is not stored.
// Any number of people can use it until it expires, except that creating an account uses it up.
type Invitation struct {
	ID             int64
	LibraryID      int64
	LibraryName    string
	Manager        string // the manager's name
	Role           Role
	CreatesAccount bool   // whether somebody who has no account may make one
	KeyStart       string // the first characters of the key
	Added, Expires time.Time
}

type invitationRow struct {
	ID             int64
	LibraryID      int64
	KeyHash        string
	KeyStart       string
	Role           Role
	CreatesAccount bool
	Added          int64
	Expires        int64
}

// invitationBarRow keeps one account from using one invitation.
type invitationBarRow struct{ InvitationID, AccountID int64 }

// AddInvitation makes an invitation for a library's manager, and returns it with its key.
// Only the server's owner can make one that creates an account.
func (s *Store) AddInvitation(ctx context.Context, manager, library int64, role Role, createsAccount bool) (made Invitation, key string, err error) {
	key = credential.NewSecret()
	now := time.Now()
	err = s.manage(ctx, manager, library, func(tx *gorm.DB) error {
		if err := checkGuestRole(role); err != nil {
			return err
		}
		if createsAccount {
			notOwner := refuse(Forbidden, "Only the owner of this server can make a link that creates an account.")
			if _, err := takeAccount(tx.Where("id = ? AND is_owner", manager), notOwner); err != nil {
				return err
			}
		}
		if err := tx.Where("expires <= ?", now.Unix()).Delete(&invitationRow{}).Error; err != nil {
			return err
		}
		if err := checkRoom(invitationRows(tx, library), maxInvitations, "A library can have at most %d open invitations. Revoke one first."); err != nil {
			return err
		}
		row := invitationRow{
			LibraryID: library, KeyHash: credential.HashSecret(key), KeyStart: key[:tokenStartShown],
			Role: role, CreatesAccount: createsAccount, Added: now.Unix(), Expires: now.Add(invitationLifetime).Unix(),
		}
		if err := tx.Create(&row).Error; err != nil {
			return err
		}
		made, err = invitationOfKey(tx, key)
		return err
	})
	if err != nil {
		return Invitation{}, "", err
	}
	return made, key, nil
}

// Invitations returns a library's open invitations to its manager, oldest first.
func (s *Store) Invitations(ctx context.Context, manager, library int64) ([]Invitation, error) {
	db := s.readers.WithContext(ctx)
	if err := requireManager(db, manager, library); err != nil {
		return nil, err
	}
	return openInvitations(db.Where("invitations.library_id = ?", library))
}

// RevokeInvitation deletes an invitation for a library's manager. Those who have joined by it stay.
func (s *Store) RevokeInvitation(ctx context.Context, manager, library, invitation int64) error {
	return s.manage(ctx, manager, library, func(tx *gorm.DB) error {
		result := invitationRows(tx, library).Where("id = ?", invitation).Delete(nil)
		if result.Error == nil && result.RowsAffected == 0 {
			return refuse(NotFound, "This library has no invitation %d.", invitation)
		}
		return result.Error
	})
}

// Invitation returns the open invitation that has this key, without using it.
func (s *Store) Invitation(ctx context.Context, key string) (Invitation, error) {
	return invitationOfKey(s.readers.WithContext(ctx), key)
}

// AcceptInvitation makes an account a member. Somebody who already is one keeps their role.
func (s *Store) AcceptInvitation(ctx context.Context, key string, account int64) (joined Membership, err error) {
	err = s.writeMembers(ctx, func(tx *gorm.DB) error {
		invitation, err := invitationOfKey(tx, key)
		if err != nil {
			return err
		}
		joined = Membership{LibraryID: invitation.LibraryID, Name: invitation.LibraryName, IsTeam: true}
		if joined.Role, err = roleOf(tx, account, invitation.LibraryID); err != nil || joined.Role != "" {
			return err
		}
		if _, err := takeAccount(tx.Where("id = ?", account), errAccountRemoved); err != nil {
			return err
		}
		isBarred, err := exists(tx.Model(&invitationBarRow{}).Where("invitation_id = ? AND account_id = ?", invitation.ID, account))
		if err != nil || isBarred {
			return cmp.Or(err, refuse(Forbidden, "The manager has changed your access since this link was made. Ask for a new one."))
		}
		// Or this person, once removed, could come back by the same link under a new name.
		if err := tx.Model(&invitationRow{ID: invitation.ID}).Update("creates_account", false).Error; err != nil {
			return err
		}
		joined.Role = invitation.Role
		return admit(tx, invitation.LibraryID, account, invitation.Role)
	})
	return joined, err
}

// JoinAsNewAccount uses up an invitation that creates an account. It makes the account a member and logs it in.
func (s *Store) JoinAsNewAccount(ctx context.Context, key, name, password string) (login Login, err error) {
	// Checked before hashing too, so that a stranger cannot cause that work.
	if _, err := accountInvitation(s.readers.WithContext(ctx), key); err != nil {
		return Login{}, err
	}
	if err := checkAccountName(name); err != nil {
		return Login{}, err
	}
	hash, err := hashNewPassword(ctx, password)
	if err != nil {
		return Login{}, err
	}
	err = s.writeMembers(ctx, func(tx *gorm.DB) error {
		invitation, err := accountInvitation(tx, key)
		if err != nil {
			return err
		}
		row := accountRow{Name: name, PasswordHash: hash, Added: time.Now().Unix()}
		if err := createAccount(tx, &row); err != nil {
			return err
		}
		if err := admit(tx, invitation.LibraryID, row.ID, invitation.Role); err != nil {
			return err
		}
		if err := tx.Where("id = ?", invitation.ID).Delete(&invitationRow{}).Error; err != nil {
			return err
		}
		login, err = startLogin(tx, row.ID)
		return err
	})
	return login, err
}

func invitationRows(db *gorm.DB, library int64) *gorm.DB {
	return db.Model(&invitationRow{}).Where("library_id = ?", library)
}

// openInvitations returns those of the invitations that a query selects that have not expired.
func openInvitations(query *gorm.DB) ([]Invitation, error) {
	type namedRow struct {
		Row                  invitationRow `gorm:"embedded"`
		LibraryName, Manager string
	}
	var rows []namedRow
	err := query.Model(&invitationRow{}).Where("expires > ?", time.Now().Unix()).
		Joins("JOIN accounts library ON library.id = invitations.library_id").
		Joins("JOIN members ON members.library_id = library.id AND members.role = ?", Manager).
		Joins("JOIN accounts manager ON manager.id = members.account_id").
		Select("invitations.*, library.title AS library_name, manager.name AS manager").Order("invitations.id").Scan(&rows).Error
	return mapped(rows, func(r namedRow) Invitation {
		return Invitation{
			ID: r.Row.ID, LibraryID: r.Row.LibraryID, LibraryName: r.LibraryName, Manager: r.Manager, Role: r.Row.Role,
			CreatesAccount: r.Row.CreatesAccount, KeyStart: r.Row.KeyStart, Added: fromSeconds(r.Row.Added), Expires: fromSeconds(r.Row.Expires),
		}
	}), err
}

func invitationOfKey(db *gorm.DB, key string) (Invitation, error) {
	found, err := openInvitations(db.Where("key_hash = ?", credential.HashSecret(key)))
	if err != nil || len(found) == 0 {
		return Invitation{}, cmp.Or(err, errNoInvitation)
	}
	return found[0], nil
}

// accountInvitation is invitationOfKey for somebody who has no account.
func accountInvitation(db *gorm.DB, key string) (Invitation, error) {
	invitation, err := invitationOfKey(db, key)
	if err == nil && !invitation.CreatesAccount {
		err = refuse(Forbidden, "This invitation is for people who have an account on this server. Log in to use it.")
	}
	return invitation, err
}

// barFromInvitations keeps an account from regaining its access by a link that is open now.
func barFromInvitations(tx *gorm.DB, library, account int64) error {
	// GORM has no INSERT from a SELECT.
	return tx.Exec("INSERT OR IGNORE INTO invitation_bars SELECT id, ? FROM invitations WHERE library_id = ?", account, library).Error
}
