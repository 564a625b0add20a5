package store

import (
	"context"
	"strings"
	"time"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/credential"
)

const (
	tokenNameLimit  = 100 // characters: a name is one cell of a table
	tokenStartShown = 6   // characters, which leaves 136 of the key's 160 bits secret
)

// Token describes an API token. Its key is not stored.
type Token struct {
	ID       int64
	Name     string
	KeyStart string // the first characters of the key
	Added    time.Time

	Library     int64  // the id of the only library that it opens, or 0 if it opens all of its account's
	LibraryName string // if that is a team library
}

type tokenRow struct {
	ID        int64
	AccountID int64
	KeyHash   string
	KeyStart  string
	Name      string
	Added     int64
	LibraryID *int64
}

// AddToken makes an API token and returns its key. The name may be empty.
func (s *Store) AddToken(ctx context.Context, accountID int64, name string) (string, error) {
	return s.AddLibraryToken(ctx, accountID, 0, name)
}

// AddLibraryToken is AddToken for a token that opens only one library: a team library of the account's, or
// its own for its own id. For 0 it opens them all. It never allows more than the account's role does.
func (s *Store) AddLibraryToken(ctx context.Context, accountID, library int64, name string) (string, error) {
	name = strings.TrimSpace(name)
	if !isOneLine(name, tokenNameLimit) {
		return "", invalid("name", "A token's name is one line of at most %d characters.", tokenNameLimit)
	}
	key := credential.NewSecret()
	row := tokenRow{
		AccountID: accountID,
		KeyHash:   credential.HashSecret(key),
		KeyStart:  key[:tokenStartShown],
		Name:      name,
		Added:     time.Now().Unix(),
	}
	err := s.write(ctx, func(tx *gorm.DB) error {
		if library != 0 {
			row.LibraryID = &library
		}
		if library != 0 && library != accountID {
			if _, err := requireRole(tx, accountID, library); err != nil {
				return err
			}
		}
		held := tx.Model(&tokenRow{}).Scopes(ofAccount(accountID))
		if err := checkRoom(held, maxTokens, "An account can have at most %d tokens. Revoke one first."); err != nil {
			return err
		}
		return tx.Create(&row).Error
	})
	if err != nil {
		return "", err
	}
	return key, nil
}

// Tokens returns an account's API tokens, oldest first.
func (s *Store) Tokens(ctx context.Context, accountID int64) ([]Token, error) {
	type namedRow struct {
		ID, Added, Library          int64
		Name, KeyStart, LibraryName string
	}
	var rows []namedRow
	err := s.readers.WithContext(ctx).Model(&tokenRow{}).Scopes(ofAccount(accountID)).Joins("LEFT JOIN accounts ON accounts.id = library_id").
		Select("tokens.id, tokens.added, tokens.name, key_start, coalesce(library_id, 0) AS library, coalesce(title, '') AS library_name").
		Order("tokens.id").Scan(&rows).Error
	return mapped(rows, func(r namedRow) Token {
		return Token{ID: r.ID, Name: r.Name, KeyStart: r.KeyStart, Added: fromSeconds(r.Added), Library: r.Library, LibraryName: r.LibraryName}
	}), err
}

// RevokeToken deletes one of an account's API tokens.
func (s *Store) RevokeToken(ctx context.Context, accountID, tokenID int64) error {
	return s.write(ctx, func(tx *gorm.DB) error {
		result := tx.Scopes(ofAccount(accountID)).Where("id = ?", tokenID).Delete(&tokenRow{})
		if result.Error == nil && result.RowsAffected == 0 {
			return refuse(NotFound, "There is no token %d.", tokenID)
		}
		return result.Error
	})
}

// AccountOfToken returns the account that an API key belongs to. To decide what the key opens, use TokenHolder.
func (s *Store) AccountOfToken(ctx context.Context, key string) (Account, error) {
	holder, _, err := s.TokenHolder(ctx, key)
	return holder, err
}

// TokenHolder returns the account that an API key belongs to, and the library that the key is bound to, or 0.
func (s *Store) TokenHolder(ctx context.Context, key string) (holder Account, library int64, err error) {
	var found struct {
		Row     accountRow `gorm:"embedded"`
		Library int64
	}
	err = s.readers.WithContext(ctx).Model(&tokenRow{}).Joins("JOIN accounts ON accounts.id = account_id").
		Where("key_hash = ?", credential.HashSecret(key)).Where(isPerson).
		Select("accounts.*, coalesce(library_id, 0) AS library").Scan(&found).Error
	if err == nil && found.Row.ID == 0 {
		err = refuse(Denied, "The API token is unknown or has been revoked.")
	}
	return found.Row.account(), found.Library, err
}
