package store

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestUnusedPilesAreDroppedWithoutAModel(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := newAccountFixture(t)
		library := f.Library(f.owner.ID)
		_, _, err := library.AddLinks(t.Context(), []Link{{URL: "https://example.com/"}}, nil)
		f.ok(err)
		isKeptAfter := func(pause time.Duration) bool {
			_, err := library.Piles(t.Context())
			f.ok(err)
			time.Sleep(pause)
			synctest.Wait()
			return f.caches.piles.Get(f.owner.ID) != nil
		}
		for use := range 2 {
			if !isKeptAfter(modelLifetime - time.Second) {
				t.Errorf("the piles were dropped too soon after use %d", use)
			}
		}
		if isKeptAfter(modelLifetime) {
			t.Error("unused piles were kept")
		}
	})
}
