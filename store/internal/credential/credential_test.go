package credential

import (
	"context"
	"errors"
	"strings"
	"testing"
)

func TestAHashMatchesItsPasswordInAnyEncodingAndNoOther(t *testing.T) {
	hash, err := HashPassword(t.Context(), "caf\u00e9")
	if err != nil {
		t.Fatal(err)
	}
	for password, want := range map[string]bool{"caf\u00e9": true, "cafe\u0301": true, "cafe": false, "": false} {
		if got, err := PasswordMatches(t.Context(), hash, password); err != nil || got != want {
			t.Errorf("%q matches: %t, error %v", password, got, err)
		}
	}
	if again, err := HashPassword(t.Context(), "caf\u00e9"); err != nil || again == hash {
		t.Errorf("the second hash is %q, error %v", again, err)
	}
}

func TestSecretsDifferAndKeepTheirStoredForm(t *testing.T) {
	if one, other := NewSecret(), NewSecret(); len(one) != 40 || one == other {
		t.Errorf("got the secrets %q and %q", one, other)
	}
	if got := HashSecret("abc"); got != "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad" {
		t.Errorf("got %s, want the SHA-256 in hex", got)
	}
}

// With every slot taken, a login that hashes must wait; one that took a short cut would answer.
func TestUnknownNamesAreHashedTooAndQueue(t *testing.T) {
	for range cap(hashSlots) {
		hashSlots <- struct{}{}
		t.Cleanup(func() { <-hashSlots })
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := PasswordMatches(ended, "", "guess"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want to have waited for a slot", err)
	}
}

func TestDamagedHashIsAnError(t *testing.T) {
	digest := strings.Repeat("A", 43)
	for _, hash := range []string{"x", "$argon2id$v=19$m=8,t=0,p=1$AAAA$" + digest, "$argon2id$v=19$m=8,t=1,p=1$AAAA$"} {
		if _, err := PasswordMatches(t.Context(), hash, ""); !errors.Is(err, errDamagedHash) {
			t.Errorf("%q gives %v", hash, err)
		}
	}
}
