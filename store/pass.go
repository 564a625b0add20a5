package store

import (
	"time"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/credential"
)

// A passKind is a kind of secret that stands for an account until it expires.
type passKind struct {
	name     string
	lifetime time.Duration
	refusal  string
}

type passRow struct {
	KeyHash   string
	AccountID int64
	Kind      string
	Expires   int64
}

func (passRow) TableName() string { return "passes" }

// issue makes a pass, and clears away the expired ones of every kind.
func (k passKind) issue(tx *gorm.DB, accountID int64) (string, error) {
	now := time.Now()
	if err := tx.Where("expires <= ?", now.Unix()).Delete(&passRow{}).Error; err != nil {
		return "", err
	}
	key := credential.NewSecret()
	row := passRow{KeyHash: credential.HashSecret(key), AccountID: accountID, Kind: k.name, Expires: now.Add(k.lifetime).Unix()}
	return key, tx.Create(&row).Error
}

func (k passKind) holder(db *gorm.DB, key string) (accountRow, error) {
	query := db.Where("id = (SELECT account_id FROM passes WHERE key_hash = ? AND kind = ? AND expires > ?)",
		credential.HashSecret(key), k.name, time.Now().Unix())
	return takeAccount(query, refuse(Denied, "%s", k.refusal))
}
