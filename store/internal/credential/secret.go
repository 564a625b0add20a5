package credential

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
)

// In hex this makes 40 characters, the form of key that linkding's clients expect.
const secretBytes = 20

// NewSecret returns a random key.
func NewSecret() string {
	secret := make([]byte, secretBytes)
	rand.Read(secret)
	return hex.EncodeToString(secret)
}

// HashSecret gives what is stored of a secret. Random secrets cannot be guessed, so a fast hash will do.
func HashSecret(secret string) string {
	sum := sha256.Sum256([]byte(secret))
	return hex.EncodeToString(sum[:])
}
