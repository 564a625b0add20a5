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
}

type tokenRow struct {
	ID        int64
	AccountID int64
	KeyHash   string
	KeyStart  string
	Name      string
	Added     int64
}

// AddToken makes an API token and returns its key. The name may be empty.
func (s *Store) AddToken(ctx context.Context, accountID int64, name string) (string, error) {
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
	var rows []tokenRow
	if err := s.readers.WithContext(ctx).Scopes(ofAccount(accountID)).Order("id").Find(&rows).Error; err != nil {
		return nil, err
	}
	tokens := make([]Token, len(rows))
	for i, row := range rows {
		tokens[i] = Token{ID: row.ID, Name: row.Name, KeyStart: row.KeyStart, Added: fromSeconds(row.Added)}
	}
	return tokens, nil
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

// AccountOfToken returns the account that an API key belongs to.
func (s *Store) AccountOfToken(ctx context.Context, key string) (Account, error) {
	query := s.readers.WithContext(ctx).Where("id = (SELECT account_id FROM tokens WHERE key_hash = ?)", credential.HashSecret(key))
	row, err := takeAccount(query, refuse(Denied, "The API token is unknown or has been revoked."))
	return row.account(), err
}
