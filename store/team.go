package store

import (
	"cmp"
	"context"
	"strings"
	"time"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/credential"
)

// TeamLibrary is a library that has members, as one of them sees it.
type TeamLibrary struct {
	ID      int64
	Name    string
	Role    Role // of the account that asked
	Count   int  // of bookmarks
	Members []Member
}

// CreateLibrary makes an empty team library, which the account manages.
func (s *Store) CreateLibrary(ctx context.Context, account int64, name string) (library TeamLibrary, err error) {
	if name, err = libraryName(name); err != nil {
		return library, err
	}
	err = s.write(ctx, func(tx *gorm.DB) error {
		if _, err := takeAccount(tx.Where("id = ?", account), errAccountRemoved); err != nil {
			return err
		}
		managed := tx.Model(&memberRow{}).Where("account_id = ? AND role = ?", account, Manager)
		if err := checkRoom(managed, maxManaged, "You manage %d libraries, which is the limit. Delete one or hand it over first."); err != nil {
			return err
		}
		// No user can choose a name with a space, so this one is always free.
		row := accountRow{Name: "team " + credential.NewSecret(), IsTeam: true, Title: name, Added: time.Now().Unix()}
		if err := tx.Create(&row).Error; err != nil {
			return err
		}
		if err := admit(tx, row.ID, account, Manager); err != nil {
			return err
		}
		library, err = teamLibrary(tx, account, row.ID)
		return err
	})
	return library, err
}

// Libraries returns the team libraries of which an account is a member, by name.
func (s *Store) Libraries(ctx context.Context, account int64) (libraries []TeamLibrary, err error) {
	err = s.readers.WithContext(ctx).Transaction(func(tx *gorm.DB) error {
		libraries, err = describeLibraries(tx, membershipsOf(tx, account))
		return err
	})
	return libraries, err
}

// TeamLibrary returns one of an account's team libraries.
func (s *Store) TeamLibrary(ctx context.Context, account, library int64) (found TeamLibrary, err error) {
	err = s.readers.WithContext(ctx).Transaction(func(tx *gorm.DB) error {
		found, err = teamLibrary(tx, account, library)
		return err
	})
	return found, err
}

// RenameLibrary renames a team library for its manager.
func (s *Store) RenameLibrary(ctx context.Context, manager, library int64, name string) error {
	return s.manage(ctx, manager, library, func(tx *gorm.DB) error {
		title, err := libraryName(name)
		if err != nil {
			return err
		}
		return tx.Model(&accountRow{}).Where("id = ?", library).Update("title", title).Error
	})
}

// DeleteLibrary deletes a team library for its manager, for good. Members, tokens and shares lose it at once.
// Its rows then go in batches, and FinishErasures takes over if that is interrupted.
func (s *Store) DeleteLibrary(ctx context.Context, manager, library int64) error {
	return s.removeLibrary(ctx, func(tx *gorm.DB) (int64, error) {
		return library, requireManager(tx, manager, library)
	})
}

// manage runs a write that only a library's manager may make.
func (s *Store) manage(ctx context.Context, manager, library int64, action func(*gorm.DB) error) error {
	return s.writeMembers(ctx, func(tx *gorm.DB) error {
		if err := requireManager(tx, manager, library); err != nil {
			return err
		}
		return action(tx)
	})
}

func teamLibrary(tx *gorm.DB, account, library int64) (TeamLibrary, error) {
	found, err := describeLibraries(tx, membershipsOf(tx, account).Where("library_id = ?", library))
	if len(found) == 0 {
		return TeamLibrary{}, cmp.Or(err, errNoLibrary)
	}
	return found[0], err
}

// describeLibraries adds the counts and the members to what a query of membershipsOf finds.
func describeLibraries(tx, memberships *gorm.DB) ([]TeamLibrary, error) {
	var found []Membership
	if err := memberships.Scan(&found).Error; err != nil {
		return nil, err
	}
	libraries := make([]TeamLibrary, len(found))
	for i, m := range found {
		var count int64
		if err := tx.Model(&bookmarkRow{}).Scopes(ofAccount(m.LibraryID)).Count(&count).Error; err != nil {
			return nil, err
		}
		members, err := teamMembers(tx, m.LibraryID)
		if err != nil {
			return nil, err
		}
		libraries[i] = TeamLibrary{ID: m.LibraryID, Name: m.Name, Role: m.Role, Count: int(count), Members: members}
	}
	return libraries, nil
}

func libraryName(typed string) (string, error) {
	name := strings.TrimSpace(typed)
	if name == "" || !isOneLine(name, maxLibraryName) {
		return "", invalid("name", "A library's name is one line of 1 to %d characters.", maxLibraryName)
	}
	return name, nil
}
