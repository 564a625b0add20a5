package store

import (
	"context"
	"time"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/credential"
)

const wholeDay = 24 * time.Hour

var (
	loginPass   = passKind{"login", 90 * wholeDay, "Your login has ended. Log in again."}
	browserPass = passKind{"browser", 365 * wholeDay, "This browser has not logged in before."}

	errWrongLogin = refuse(Denied, "The user name or the password is wrong.")
)

// Login is what a browser keeps after it has logged in. The store keeps only hashes of the keys.
type Login struct {
	Key     string
	Expires time.Time
	// BrowserKey outlasts the login and gives no access. It only shows that the browser once knew the password.
	BrowserKey     string
	BrowserExpires time.Time
}

// LogIn checks a name and a password. Neither its answer nor its time tells which of them was wrong.
func (s *Store) LogIn(ctx context.Context, name, password string) (Login, error) {
	var row accountRow
	if err := s.readers.WithContext(ctx).Where("name = ?", name).Find(&row).Error; err != nil {
		return Login{}, err
	}
	matches, err := credential.PasswordMatches(ctx, row.PasswordHash, password)
	if err != nil {
		return Login{}, err
	}
	if !matches {
		return Login{}, errWrongLogin
	}
	var login Login
	err = s.write(ctx, func(tx *gorm.DB) error {
		if err := confirmPasswordUnchanged(tx, row); err != nil {
			return err
		}
		login, err = startLogin(tx, row.ID)
		return err
	})
	return login, err
}

// LogOut ends a login. An unknown key is no error.
func (s *Store) LogOut(ctx context.Context, key string) error {
	return s.write(ctx, func(tx *gorm.DB) error {
		return tx.Where("key_hash = ? AND kind = ?", credential.HashSecret(key), loginPass.name).Delete(&passRow{}).Error
	})
}

// AccountOfLogin returns the account that a Login.Key belongs to.
func (s *Store) AccountOfLogin(ctx context.Context, key string) (Account, error) {
	row, err := loginPass.holder(s.readers.WithContext(ctx), key)
	return row.account(), err
}

// AccountOfBrowser returns the account that a Login.BrowserKey was made for.
func (s *Store) AccountOfBrowser(ctx context.Context, key string) (Account, error) {
	row, err := browserPass.holder(s.readers.WithContext(ctx), key)
	return row.account(), err
}

func startLogin(tx *gorm.DB, accountID int64) (login Login, err error) {
	now := time.Now()
	login.Expires, login.BrowserExpires = now.Add(loginPass.lifetime), now.Add(browserPass.lifetime)
	if login.Key, err = loginPass.issue(tx, accountID); err != nil {
		return Login{}, err
	}
	login.BrowserKey, err = browserPass.issue(tx, accountID)
	return login, err
}

// confirmPasswordUnchanged closes the gap that comes of checking passwords outside the write lock.
func confirmPasswordUnchanged(tx *gorm.DB, checked accountRow) error {
	_, err := takeAccount(tx.Where("id = ? AND password_hash = ?", checked.ID, checked.PasswordHash), errWrongLogin)
	return err
}
