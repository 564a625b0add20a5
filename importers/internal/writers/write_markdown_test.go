package writers

import (
	"testing"
	"time"

	"github.com/eulermark/eulermark/store"
)

func TestMarkdownHasTheLocalDay(t *testing.T) {
	local := time.Local
	t.Cleanup(func() { time.Local = local })
	time.Local = time.FixedZone("east", 9*60*60)
	if got := details(store.Bookmark{Added: time.Date(2024, 1, 31, 20, 0, 0, 0, time.UTC)}); got != "2024-02-01" {
		t.Errorf("got %s", got)
	}
}
