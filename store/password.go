package store

import (
	"context"
	"unicode/utf8"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/credential"
)

const (
	// MinPasswordLength is the fewest characters that a password may have.
	MinPasswordLength = 8
	maxPasswordLength = 256
)

var linkPass = passKind{"link", 7 * wholeDay,
	"This link has been used, has expired or was replaced. The command “eulermark user passwd” prints a new one."}

// AddPasswordLink returns the key of a link that sets an account's password
// once, within a week. It replaces the account's earlier link.
func (s *Store) AddPasswordLink(ctx context.Context, accountID int64) (key string, err error) {
	err = s.write(ctx, func(tx *gorm.DB) error {
		if err := tx.Where("account_id = ? AND kind = ?", accountID, linkPass.name).Delete(&passRow{}).Error; err != nil {
			return err
		}
		key, err = linkPass.issue(tx, accountID)
		return err
	})
	return key, err
}

// AccountOfPasswordLink returns the account that a link is for, without using the link up.
func (s *Store) AccountOfPasswordLink(ctx context.Context, key string) (Account, error) {
	row, err := linkPass.holder(s.readers.WithContext(ctx), key)
	return row.account(), err
}

// UsePasswordLink sets the password, ends the account's logins and starts a new one.
func (s *Store) UsePasswordLink(ctx context.Context, key, password string) (Login, error) {
	// Checked before hashing too, so that a stranger cannot cause that work.
	row, err := linkPass.holder(s.readers.WithContext(ctx), key)
	if err != nil {
		return Login{}, err
	}
	return s.replacePasswordAndLogIn(ctx, row.ID, password, func(tx *gorm.DB) error {
		_, err := linkPass.holder(tx, key)
		return err
	})
}

// ChangePassword replaces a password that the caller knows, ends the account's logins and starts a new one.
func (s *Store) ChangePassword(ctx context.Context, accountID int64, current, password string) (Login, error) {
	row, err := takeAccount(s.readers.WithContext(ctx).Where("id = ?", accountID), errWrongLogin)
	if err != nil {
		return Login{}, err
	}
	matches, err := credential.PasswordMatches(ctx, row.PasswordHash, current)
	if err != nil {
		return Login{}, err
	}
	if !matches {
		return Login{}, invalid("current", "The current password is wrong.")
	}
	return s.replacePasswordAndLogIn(ctx, row.ID, password, func(tx *gorm.DB) error {
		return confirmPasswordUnchanged(tx, row)
	})
}

// SetPassword sets a password without any proof, and ends the account's logins.
func (s *Store) SetPassword(ctx context.Context, accountID int64, password string) error {
	hash, err := hashNewPassword(ctx, password)
	if err != nil {
		return err
	}
	return s.write(ctx, func(tx *gorm.DB) error { return replacePasswordHash(tx, accountID, hash) })
}

func (s *Store) replacePasswordAndLogIn(
	ctx context.Context, accountID int64, password string, stillAllowed func(*gorm.DB) error,
) (Login, error) {
	hash, err := hashNewPassword(ctx, password)
	if err != nil {
		return Login{}, err
	}
	var login Login
	err = s.write(ctx, func(tx *gorm.DB) error {
		if err := stillAllowed(tx); err != nil {
			return err
		}
		if err := replacePasswordHash(tx, accountID, hash); err != nil {
			return err
		}
		login, err = startLogin(tx, accountID)
		return err
	})
	return login, err
}

// replacePasswordHash also withdraws every pass, since whoever knew the old password may hold some.
func replacePasswordHash(tx *gorm.DB, accountID int64, hash string) error {
	result := tx.Model(&accountRow{}).Where("id = ?", accountID).Where(isPerson).Update("password_hash", hash)
	if result.Error != nil {
		return result.Error
	}
	if result.RowsAffected == 0 {
		return refuse(NotFound, "The account no longer exists.")
	}
	return tx.Where("account_id = ?", accountID).Delete(&passRow{}).Error
}

// hashNewPassword checks a password against the rules and returns its hash.
func hashNewPassword(ctx context.Context, password string) (string, error) {
	switch length := utf8.RuneCountInString(password); {
	case !utf8.ValidString(password):
		return "", invalid("password", "The password is not valid UTF-8.")
	case length < MinPasswordLength:
		return "", invalid("password", "A password needs at least %d characters.", MinPasswordLength)
	case length > maxPasswordLength:
		return "", invalid("password", "A password can have at most %d characters.", maxPasswordLength)
	}
	return credential.HashPassword(ctx, password)
}
