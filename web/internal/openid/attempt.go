package openid

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/rand"
	"encoding/base64"
	"encoding/json"
	"strings"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	"golang.org/x/oauth2"
)

const (
	attemptLifetime = 15 * time.Minute

	// A cookie holds 4 KB, and the bookmarklet's address can be longer. The server remembers the last few of those.
	maxSealedNext = 400
	longNextsKept = 64
)

// A Purpose says what follows once the provider has named the person.
type Purpose struct {
	Next   string // the page to go to
	LinkTo int64  // the account that asked to link the identity; 0 to log in
}

// An Attempt is a login that has gone to the provider and not yet come back.
type Attempt struct {
	Purpose

	State    string
	Nonce    string
	Verifier string
	Expires  time.Time
}

func newAttempt(purpose Purpose) Attempt {
	return Attempt{purpose, rand.Text(), rand.Text(), oauth2.GenerateVerifier(), time.Now().Add(attemptLifetime)}
}

// Sealed is an attempt as a cookie's value, which its holder can neither read nor change.
// Browsers keep the attempts, so strangers cannot fill a table with theirs or push others' out of it.
type Sealed struct {
	State   string
	Value   string
	Expires time.Time
}

// A sealer has a key that lasts as long as the process.
type sealer struct {
	cipher    cipher.AEAD
	longNexts *lru.Cache[string, string] // by state
}

func newSealer() *sealer {
	key := make([]byte, 32)
	rand.Read(key)
	// These fail only for sizes other than the constant ones given.
	block, _ := aes.NewCipher(key)
	aead, _ := cipher.NewGCMWithRandomNonce(block)
	longNexts, _ := lru.New[string, string](longNextsKept)
	return &sealer{aead, longNexts}
}

func (s *sealer) seal(attempt Attempt) (Sealed, error) {
	if len(attempt.Next) > maxSealedNext {
		s.longNexts.Add(attempt.State, attempt.Next)
		attempt.Next, _, _ = strings.Cut(attempt.Next[:maxSealedNext], "?")
	}
	plain, err := json.Marshal(attempt)
	value := base64.RawURLEncoding.EncodeToString(s.cipher.Seal(nil, nil, plain, []byte(attempt.State)))
	return Sealed{attempt.State, value, attempt.Expires}, err
}

func (s *sealer) open(state, value string, now time.Time) (attempt Attempt, ok bool) {
	sealed, err := base64.RawURLEncoding.DecodeString(value)
	if err != nil {
		return Attempt{}, false
	}
	plain, err := s.cipher.Open(nil, nil, sealed, []byte(state))
	if err != nil || json.Unmarshal(plain, &attempt) != nil || now.After(attempt.Expires) {
		return Attempt{}, false
	}
	if next, found := s.longNexts.Peek(state); found {
		attempt.Next = next
		s.longNexts.Remove(state)
	}
	return attempt, true
}
