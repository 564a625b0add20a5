package store

import (
	"fmt"
	"testing"
	"time"

	"github.com/eulermark/eulermark/diagram"
)

func TestASketchGivesWayToALayoutAndHoldsNoLock(t *testing.T) {
	f := newAccountFixture(t)
	l, ctx := f.Library(f.owner.ID), t.Context()
	save := func(number int, tags ...string) {
		url := fmt.Sprint("https://example.com/", number)
		_, _, err := l.SaveBookmark(ctx, url, func(*Bookmark) (BookmarkEdit, error) { return BookmarkEdit{URL: &url, Tags: &tags}, nil })
		f.ok(err)
	}
	for number, tag := range []string{"a", "a", "b", "b"} {
		save(number, tag)
	}
	drawn := make(chan error, 1)
	_, err := l.inTurn(ctx, func() ([]diagram.Curve, error) {
		go func() {
			_, err := l.MapView(ctx, MapPlace{Island: "other"}, MapViewOptions{})
			drawn <- err
		}()
		select {
		case err := <-drawn:
			t.Fatalf("the map was drawn during a layout: %v", err)
		case <-time.After(200 * time.Millisecond):
		}
		save(4, "a") // the waiting sketch holds no lock
		return nil, nil
	})
	f.ok(err)
	f.ok(<-drawn)
}
