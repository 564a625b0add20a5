package store

import (
	"context"
	"errors"
	"regexp"
	"time"

	"gorm.io/gorm"
)

// Names are ASCII so that SQLite's NOCASE compares them fully and no two look alike.
var accountNamePattern = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9._@+-]{0,63}$`)

// isPerson is the condition that leaves out the rows of accounts that nobody can act as.
const isPerson = "NOT removed AND NOT is_team"

// Account is someone who has a library.
type Account struct {
	ID          int64
	Name        string
	IsOwner     bool
	HasPassword bool
	Added       time.Time
}

type accountRow struct {
	ID           int64
	Name         string
	PasswordHash string
	IsOwner      bool
	Added        int64
	Removed      bool
	IsTeam       bool   // the row is a team library, and no person
	Title        string // of a team library
}

func (r accountRow) account() Account {
	return Account{
		ID:          r.ID,
		Name:        r.Name,
		IsOwner:     r.IsOwner,
		HasPassword: r.PasswordHash != "",
		Added:       fromSeconds(r.Added),
	}
}

// Owner returns the account that every database has from the start.
func (s *Store) Owner(ctx context.Context) (Account, error) {
	row, err := takeOwner(s.readers.WithContext(ctx))
	return row.account(), err
}

func takeOwner(db *gorm.DB) (accountRow, error) {
	return takeAccount(db.Where("is_owner"), errors.New("the database has no owner"))
}

// AccountNamed returns the account with this name, in any case.
func (s *Store) AccountNamed(ctx context.Context, name string) (Account, error) {
	row, err := accountNamed(s.readers.WithContext(ctx), name)
	return row.account(), err
}

// Accounts returns every account, oldest first.
func (s *Store) Accounts(ctx context.Context) ([]Account, error) {
	var rows []accountRow
	if err := s.readers.WithContext(ctx).Where(isPerson).Order("id").Find(&rows).Error; err != nil {
		return nil, err
	}
	accounts := make([]Account, len(rows))
	for i, row := range rows {
		accounts[i] = row.account()
	}
	return accounts, nil
}

// AddAccount makes an account with an empty library and no password.
func (s *Store) AddAccount(ctx context.Context, name string) (Account, error) {
	if err := checkAccountName(name); err != nil {
		return Account{}, err
	}
	row := accountRow{Name: name, Added: time.Now().Unix()}
	if err := s.write(ctx, func(tx *gorm.DB) error { return createAccount(tx, &row) }); err != nil {
		return Account{}, err
	}
	return row.account(), nil
}

func checkAccountName(name string) error {
	if !accountNamePattern.MatchString(name) {
		return invalid("name",
			"A user name has 1 to 64 ASCII letters, digits and the signs . _ @ + -, and starts with a letter or digit.")
	}
	return nil
}

func createAccount(tx *gorm.DB, row *accountRow) error {
	err := tx.Create(row).Error
	if errors.Is(err, gorm.ErrDuplicatedKey) {
		return refuse(Conflict, "There is already a user called %q.", row.Name)
	}
	return err
}

func accountNamed(db *gorm.DB, name string) (accountRow, error) {
	return takeAccount(db.Where("name = ?", name), refuse(NotFound, "There is no user called %q.", name))
}

// takeAccount returns the account that query selects, or the error missing if there is none.
func takeAccount(query *gorm.DB, missing error) (accountRow, error) {
	var row accountRow
	err := query.Where(isPerson).Take(&row).Error
	if errors.Is(err, gorm.ErrRecordNotFound) {
		return row, missing
	}
	return row, err
}
