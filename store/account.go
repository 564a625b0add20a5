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
	row, err := takeAccount(s.readers.WithContext(ctx).Where("is_owner"), errors.New("the database has no owner"))
	return row.account(), err
}

// AccountNamed returns the account with this name, in any case.
func (s *Store) AccountNamed(ctx context.Context, name string) (Account, error) {
	row, err := accountNamed(s.readers.WithContext(ctx), name)
	return row.account(), err
}

// Accounts returns every account, oldest first.
func (s *Store) Accounts(ctx context.Context) ([]Account, error) {
	var rows []accountRow
	if err := s.readers.WithContext(ctx).Where("NOT removed").Order("id").Find(&rows).Error; err != nil {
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
	if !accountNamePattern.MatchString(name) {
		return Account{}, invalid("name",
			"A user name has 1 to 64 ASCII letters, digits and the signs . _ @ + -, and starts with a letter or digit.")
	}
	row := accountRow{Name: name, Added: time.Now().Unix()}
	err := s.write(ctx, func(tx *gorm.DB) error { return tx.Create(&row).Error })
	if errors.Is(err, gorm.ErrDuplicatedKey) {
		return Account{}, refuse(Conflict, "There is already a user called %q.", name)
	}
	return row.account(), err
}

func accountNamed(db *gorm.DB, name string) (accountRow, error) {
	return takeAccount(db.Where("name = ?", name), refuse(NotFound, "There is no user called %q.", name))
}

// takeAccount returns the account that query selects, or the error missing if there is none.
func takeAccount(query *gorm.DB, missing error) (accountRow, error) {
	var row accountRow
	err := query.Where("NOT removed").Take(&row).Error
	if errors.Is(err, gorm.ErrRecordNotFound) {
		return row, missing
	}
	return row, err
}
