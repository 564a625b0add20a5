package store

import (
	"context"
	"time"

	"gorm.io/gorm"
)

// Member is a member of a team library.
type Member struct {
	ID   int64 // of the member's account
	Name string
	Role Role
}

type memberRow struct {
	ID        int64
	LibraryID int64
	AccountID int64
	Role      Role
	Added     int64
}

// AddMember lets a library's manager add the user with this name, as an editor or a viewer.
func (s *Store) AddMember(ctx context.Context, manager, library int64, user string, role Role) (member Member, err error) {
	err = s.manage(ctx, manager, library, func(tx *gorm.DB) error {
		if err := checkGuestRole(role); err != nil {
			return err
		}
		row, err := takeAccount(tx.Where("name = ?", user), invalid("user", "There is no user called %q.", user))
		if err != nil {
			return err
		}
		present, err := roleOf(tx, row.ID, library)
		if err != nil {
			return err
		}
		if present != "" {
			return refuse(Conflict, "%s is already a member of this library.", row.Name)
		}
		member = Member{ID: row.ID, Name: row.Name, Role: role}
		return admit(tx, library, row.ID, role)
	})
	return member, err
}

// SetRole lets a library's manager change a member's role. The role Manager hands the library over, and
// its former manager becomes an editor.
func (s *Store) SetRole(ctx context.Context, manager, library, member int64, role Role) (changed Member, err error) {
	err = s.manage(ctx, manager, library, func(tx *gorm.DB) error {
		if changed, err = findMember(tx, library, member); err != nil {
			return err
		}
		former := changed.Role
		changed.Role = role
		switch {
		case role != Manager && role != Editor && role != Viewer:
			return invalid("role", "A role is manager, editor or viewer.")
		case role == former:
			return nil
		case former == Manager:
			return refuse(Conflict, "A library needs a manager. Hand it over to another member instead.")
		case role == Manager:
			return handOver(tx, library, member)
		case role == Viewer:
			if err := barFromInvitations(tx, library, member); err != nil {
				return err
			}
			if err := endEditing(tx, library, member); err != nil {
				return err
			}
		}
		if err := noteMember(tx, library, member, "Became "+roleNames[role]); err != nil {
			return err
		}
		return memberRows(tx, library).Where("account_id = ?", member).Update("role", role).Error
	})
	return changed, err
}

// RemoveMember lets a library's manager remove a member, and any other member leave. The member's tokens for
// the library are revoked, and what the member added stays.
func (s *Store) RemoveMember(ctx context.Context, account, library, member int64) error {
	return s.writeMembers(ctx, func(tx *gorm.DB) error {
		if member != account {
			if err := requireManager(tx, account, library); err != nil {
				return err
			}
		} else if _, err := requireRole(tx, account, library); err != nil {
			return err
		}
		found, err := findMember(tx, library, member)
		if err != nil {
			return err
		}
		if found.Role == Manager {
			return refuse(Conflict, "A library needs a manager. Hand it over to another member first, or delete it.")
		}
		if member != account {
			if err := barFromInvitations(tx, library, member); err != nil {
				return err
			}
		}
		return dismiss(tx, library, member)
	})
}

func memberRows(db *gorm.DB, library int64) *gorm.DB {
	return db.Model(&memberRow{}).Where("library_id = ?", library)
}

// namedMembers starts a query whose rows are Members, in the order of joining.
func namedMembers(db *gorm.DB, library int64) *gorm.DB {
	return memberRows(db, library).Joins("JOIN accounts ON accounts.id = account_id").
		Select("account_id AS id, name, role").Order("members.id")
}

func teamMembers(db *gorm.DB, library int64) (members []Member, err error) {
	err = namedMembers(db, library).Scan(&members).Error
	return members, err
}

func findMember(db *gorm.DB, library, account int64) (member Member, err error) {
	err = namedMembers(db, library).Where("account_id = ?", account).Scan(&member).Error
	if err == nil && member.ID == 0 {
		err = refuse(NotFound, "This library has no member %d.", account)
	}
	return member, err
}

// checkGuestRole refuses a role that nobody can have on joining.
func checkGuestRole(role Role) error {
	if role != Editor && role != Viewer {
		return invalid("role", "A new member's role is editor or viewer.")
	}
	return nil
}

// admit adds a member if the library and the account both have room.
func admit(tx *gorm.DB, library, account int64, role Role) error {
	if err := checkRoom(memberRows(tx, library), maxMembers, "A library can have at most %d members."); err != nil {
		return err
	}
	joined := tx.Model(&memberRow{}).Scopes(ofAccount(account))
	if err := checkRoom(joined, maxMemberships, "An account can be a member of at most %d libraries."); err != nil {
		return err
	}
	if err := noteMember(tx, library, account, "Joined as "+roleNames[role]); err != nil {
		return err
	}
	return tx.Create(&memberRow{LibraryID: library, AccountID: account, Role: role, Added: time.Now().Unix()}).Error
}

// handOver makes a member the manager. The library's links stop creating accounts, which was the former manager's right.
func handOver(tx *gorm.DB, library, heir int64) error {
	if err := memberRows(tx, library).Where("role = ?", Manager).Update("role", Editor).Error; err != nil {
		return err
	}
	if err := invitationRows(tx, library).Update("creates_account", false).Error; err != nil {
		return err
	}
	if err := noteMember(tx, library, heir, "Became "+roleNames[Manager]); err != nil {
		return err
	}
	return memberRows(tx, library).Where("account_id = ?", heir).Update("role", Manager).Error
}

// endEditing stops the syncs of a member who may no longer edit, and forgets the steps that they could have redone.
// Those would otherwise keep every undone addition in the library from being erased.
func endEditing(tx *gorm.DB, library, account int64) error {
	if err := tx.Scopes(ofAccount(library)).Where("author_id = ? AND undone_order > 0", account).Delete(&stepRow{}).Error; err != nil {
		return err
	}
	return stopSyncs(tx.Model(&connectionRow{}).Scopes(ofAccount(library)).Where("author_id = ?", account))
}

// dismiss ends a membership, with the tokens and the syncs that rest on it.
func dismiss(tx *gorm.DB, library, account int64) error {
	if err := tx.Where("account_id = ? AND library_id = ?", account, library).Delete(&tokenRow{}).Error; err != nil {
		return err
	}
	if err := endEditing(tx, library, account); err != nil {
		return err
	}
	if err := noteMember(tx, library, account, "Left the library"); err != nil {
		return err
	}
	return memberRows(tx, library).Where("account_id = ?", account).Delete(nil).Error
}

// leaveLibraries ends the memberships of an account that is being removed, and passes on the libraries that it manages.
func leaveLibraries(tx *gorm.DB, account int64) error {
	var memberships []memberRow
	if err := tx.Scopes(ofAccount(account)).Find(&memberships).Error; err != nil {
		return err
	}
	for _, m := range memberships {
		if err := dismiss(tx, m.LibraryID, account); err != nil {
			return err
		}
		if m.Role == Manager {
			if err := passOn(tx, m.LibraryID); err != nil {
				return err
			}
		}
	}
	return nil
}

// passOn gives a library without a manager to its longest-standing editor, else viewer, else to the server's owner.
// It heeds no limit, since the library must not be lost.
func passOn(tx *gorm.DB, library int64) error {
	heir, err := findOne[memberRow](memberRows(tx, library).Order("role = 'viewer', id"))
	if err != nil {
		return err
	}
	if heir != nil {
		return handOver(tx, library, heir.AccountID)
	}
	owner, err := takeOwner(tx)
	if err != nil {
		return err
	}
	return tx.Create(&memberRow{LibraryID: library, AccountID: owner.ID, Role: Manager, Added: time.Now().Unix()}).Error
}
