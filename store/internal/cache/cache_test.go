package cache

import (
	"sync"
	"testing"
)

func TestTheKeyUsedLongestAgoIsForgotten(t *testing.T) {
	c := New[string, int](2)
	c.Set("a", 1)
	c.Set("b", 2)
	c.Get("a")
	c.Peek("b", func(*int) {})
	c.Set("c", 3)
	c.Peek("b", func(*int) { t.Error("b is still there") })
	c.Remove("c")
	if a, removed := c.Get("a"), c.Get("c"); a != 1 || removed != 0 {
		t.Errorf("a is %d and c is %d", a, removed)
	}
}

func TestUsersOfOneKeyShareOneValueAndHoldUpNoOtherKey(t *testing.T) {
	c := New[string, int](2)
	var users sync.WaitGroup
	for range 100 {
		users.Go(func() {
			c.With("count", func(count *int) { c.Set("copy", *count+1); *count++ })
		})
	}
	users.Wait()
	if count, copied := c.Get("count"), c.Get("copy"); count != 100 || copied != 100 {
		t.Errorf("counted %d and copied %d", count, copied)
	}
}
