// Package cache keeps a value for each of the keys that were used last.
package cache

import (
	"sync"

	lru "github.com/hashicorp/golang-lru/v2"
)

// A Cache has a lock for each key. So a value that many want at once is computed once, and other keys do not wait for it.
type Cache[K comparable, V any] struct{ entries *lru.Cache[K, *entry[V]] }

type entry[V any] struct {
	mutex sync.Mutex
	value V
}

// New returns a cache that holds at most size values. It panics unless size is positive.
func New[K comparable, V any](size int) *Cache[K, V] {
	entries, err := lru.New[K, *entry[V]](size)
	if err != nil {
		panic(err)
	}
	return &Cache[K, V]{entries}
}

// With calls use on a key's value, which it may change, under the key's lock. A new key starts with the zero value.
func (c *Cache[K, V]) With(key K, use func(*V)) {
	e, found := c.entries.Get(key)
	if !found {
		e = new(entry[V])
		if rival, found, _ := c.entries.PeekOrAdd(key, e); found {
			e = rival
		}
	}
	e.with(use)
}

// Peek is like With, but does nothing for a key that is absent, and does not count as a use.
func (c *Cache[K, V]) Peek(key K, use func(*V)) {
	if e, found := c.entries.Peek(key); found {
		e.with(use)
	}
}

// Get returns a key's value, or the zero value.
func (c *Cache[K, V]) Get(key K) (value V) {
	c.With(key, func(stored *V) { value = *stored })
	return value
}

// Set replaces a key's value.
func (c *Cache[K, V]) Set(key K, value V) {
	c.With(key, func(stored *V) { *stored = value })
}

// Remove forgets a key, without waiting for its lock.
func (c *Cache[K, V]) Remove(key K) { c.entries.Remove(key) }

func (e *entry[V]) with(use func(*V)) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	use(&e.value)
}
