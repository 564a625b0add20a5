// Package credential hashes passwords, and makes and hashes the random secrets of logins and tokens.
package credential

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"
)

const (
	saltBytes   = 16
	digestBytes = 32
	costFormat  = "$argon2id$v=19$m=%d,t=%d,p=%d"
)

type hashCost struct {
	memoryKiB, passes uint32
	threads           uint8
}

// OWASP's advice for a small memory. Each hash records its cost, so this can be raised.
var passwordCost = hashCost{memoryKiB: 19 << 10, passes: 2, threads: 1}

// hashSlots bounds the memory and the cores that a flood of logins can take.
var hashSlots = make(chan struct{}, 2)

var errDamagedHash = errors.New("the stored password hash is damaged")

// HashPassword returns a salted Argon2id hash in the PHC string format.
func HashPassword(ctx context.Context, password string) (string, error) {
	salt := make([]byte, saltBytes)
	rand.Read(salt)
	digest, err := passwordCost.digest(ctx, password, salt)
	if err != nil {
		return "", err
	}
	encode := base64.RawStdEncoding.EncodeToString
	return fmt.Sprintf(costFormat+"$%s$%s",
		passwordCost.memoryKiB, passwordCost.passes, passwordCost.threads, encode(salt), encode(digest)), nil
}

// PasswordMatches reports whether hash was made of password. An empty hash matches nothing, but takes
// as long as any other, so that the time does not tell whether an account exists.
func PasswordMatches(ctx context.Context, hash, password string) (bool, error) {
	cost, salt, want := passwordCost, make([]byte, saltBytes), []byte(nil)
	if hash != "" {
		var err error
		if cost, salt, want, err = parseHash(hash); err != nil {
			return false, err
		}
	}
	got, err := cost.digest(ctx, password, salt)
	if err != nil {
		return false, err
	}
	return subtle.ConstantTimeCompare(got, want) == 1, nil
}

func parseHash(hash string) (cost hashCost, salt, digest []byte, err error) {
	var rest string
	_, err = fmt.Sscanf(hash, costFormat+"$%s", &cost.memoryKiB, &cost.passes, &cost.threads, &rest)
	saltText, digestText, _ := strings.Cut(rest, "$")
	salt, saltErr := base64.RawStdEncoding.DecodeString(saltText)
	digest, digestErr := base64.RawStdEncoding.DecodeString(digestText)
	if errors.Join(err, saltErr, digestErr) != nil || cost.passes == 0 || cost.threads == 0 || len(digest) != digestBytes {
		return cost, nil, nil, errDamagedHash
	}
	return cost, salt, digest, nil
}

func (c hashCost) digest(ctx context.Context, password string, salt []byte) ([]byte, error) {
	select {
	case hashSlots <- struct{}{}:
		defer func() { <-hashSlots }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	// Keyboards differ in how they encode one accented letter.
	return argon2.IDKey([]byte(norm.NFC.String(password)), salt, c.passes, c.memoryKiB, c.threads, digestBytes), nil
}
