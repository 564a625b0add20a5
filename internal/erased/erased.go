// Package erased stands digests in for the texts of a bookmark that was deleted
// for good, so that sync can still tell whether a service's copy has been edited.
package erased

import (
	"crypto/sha256"
	"encoding/hex"
	"strings"
)

// No stored text holds a NUL, so none is taken for a digest. Sync links store digests, so their recipe is part of the format.
const prefix = "\x00sha256:"

// Digest returns what replaces a text. An empty text and a digest stay as they are.
func Digest(text string) string {
	if text == "" || strings.HasPrefix(text, prefix) {
		return text
	}
	sum := sha256.Sum256([]byte(text))
	return prefix + hex.EncodeToString(sum[:])
}

// Same compares a remembered text, which may have been replaced by its digest, with another.
func Same(remembered, text string) bool {
	return remembered == text || strings.HasPrefix(remembered, prefix) && remembered == Digest(text)
}
