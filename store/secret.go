package store

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"time"

	"gorm.io/gorm"
)

// In hex this makes 40 characters, the form of key that linkding's clients expect.
const secretBytes = 20

func newSecret() string {
	secret := make([]byte, secretBytes)
	rand.Read(secret)
	return hex.EncodeToString(secret)
}

// hashSecret gives what is stored of a secret. Random secrets cannot be guessed, so a fast hash will do.
func hashSecret(secret string) string {
	sum := sha256.Sum256([]byte(secret))
	return hex.EncodeToString(sum[:])
}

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
	key := newSecret()
	row := passRow{KeyHash: hashSecret(key), AccountID: accountID, Kind: k.name, Expires: now.Add(k.lifetime).Unix()}
	return key, tx.Create(&row).Error
}

func (k passKind) holder(db *gorm.DB, key string) (accountRow, error) {
	query := db.Where("id = (SELECT account_id FROM passes WHERE key_hash = ? AND kind = ? AND expires > ?)",
		hashSecret(key), k.name, time.Now().Unix())
	return takeAccount(query, refuse(Denied, "%s", k.refusal))
}
