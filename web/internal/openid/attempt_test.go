package openid

import (
	"testing"
	"time"
)

func TestASealedAttemptOpensOnlyUnchangedAndInTime(t *testing.T) {
	s, attempt := newSealer(), newAttempt(Purpose{Next: "/tags", LinkTo: 7})
	sealed, err := s.seal(attempt)
	if opened, ok := s.open(attempt.State, sealed.Value, time.Now()); err != nil || !ok || opened.Purpose != attempt.Purpose || opened.Verifier != attempt.Verifier {
		t.Fatalf("opened %+v, %v, %v", opened, ok, err)
	}
	opens := func(_ Attempt, ok bool) bool { return ok }
	for name, isOpened := range map[string]bool{
		"late":          opens(s.open(attempt.State, sealed.Value, time.Now().Add(attemptLifetime+time.Second))),
		"another state": opens(s.open("another", sealed.Value, time.Now())),
		"cut":           opens(s.open(attempt.State, sealed.Value[4:], time.Now())),
		"empty":         opens(s.open(attempt.State, "", time.Now())),
		"another key":   opens(newSealer().open(attempt.State, sealed.Value, time.Now())),
	} {
		if isOpened {
			t.Errorf("%s: it opened", name)
		}
	}
}
