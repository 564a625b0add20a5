package shares

import (
	"bytes"
	"context"
	"math"
	"runtime"
	"sync"

	"github.com/hashicorp/golang-lru/v2/simplelru"

	"github.com/eulermark/eulermark/web/internal/respond"
)

const (
	cacheLimit   = 64 << 20 // bytes: every format of some twenty shares of 1,000 bookmarks
	slotOverhead = 512      // bytes of bookkeeping, generously
)

// Cache keeps the most recently used files of shares, rendered and compressed.
// It does not know whether a share has ended: the store is asked first, every time.
type Cache struct {
	limit     int
	renderers chan struct{} // half of the cores, which leaves the others to the owners

	mu    sync.Mutex
	slots *simplelru.LRU[fileKey, *fileSlot]
	size  int // of all slots, in bytes
}

// A fileKey includes the address, so a file made for a forged Host header is not sent to other visitors.
type fileKey struct{ share, format, address string }

// A fileSlot holds one format of one share, as of one digest.
type fileSlot struct {
	key  fileKey
	size int // guarded by Cache.mu

	mu     sync.Mutex // held while rendering, so that simultaneous visitors share one render
	digest int64
	file   *respond.Asset
}

// NewCache returns an empty cache.
func NewCache() *Cache { return newCache(cacheLimit) }

func newCache(limit int) *Cache {
	f := &Cache{limit: limit, renderers: make(chan struct{}, max(runtime.GOMAXPROCS(0)/2, 1))}
	// The LRU can limit only the number of entries, so resize limits their bytes. Only a size below 1 is an error.
	f.slots, _ = simplelru.NewLRU(math.MaxInt, func(_ fileKey, slot *fileSlot) { f.size -= slot.size })
	return f
}

// get returns the file as of digest, and calls build unless it has it. A failure is not kept.
func (f *Cache) get(key fileKey, digest int64, build func() (respond.Asset, error)) (respond.Asset, error) {
	slot := f.slotOf(key)
	slot.mu.Lock()
	defer slot.mu.Unlock()
	if slot.file == nil || slot.digest != digest {
		file, err := build()
		if err != nil {
			f.dropIfEmpty(slot)
			return respond.Asset{}, err
		}
		slot.file, slot.digest = &file, digest
		f.resize(slot, slotOverhead+len(key.address)+cap(file.Plain)+cap(file.Gzipped))
	}
	return *slot.file, nil
}

func (f *Cache) slotOf(key fileKey) *fileSlot {
	f.mu.Lock()
	defer f.mu.Unlock()
	slot, found := f.slots.Get(key)
	if !found {
		slot = &fileSlot{key: key}
		f.slots.Add(key, slot)
	}
	return slot
}

// holds is false for a slot that was evicted while it was being filled.
func (f *Cache) holds(slot *fileSlot) bool {
	held, _ := f.slots.Peek(slot.key)
	return held == slot
}

func (f *Cache) dropIfEmpty(slot *fileSlot) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if slot.file == nil && f.holds(slot) {
		f.slots.Remove(slot.key)
	}
}

func (f *Cache) resize(slot *fileSlot, size int) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if !f.holds(slot) {
		return
	}
	f.size += size - slot.size
	slot.size = size
	if size > f.limit {
		f.slots.Remove(slot.key) // or it would push out all the others first
	}
	for f.size > f.limit {
		f.slots.RemoveOldest()
	}
}

// render makes a file without keeping it.
func (f *Cache) render(ctx context.Context, format Format, from source) (respond.Asset, error) {
	if !format.isCheap {
		select {
		case f.renderers <- struct{}{}:
			defer func() { <-f.renderers }()
		case <-ctx.Done():
			return respond.Asset{}, ctx.Err()
		}
	}
	var content bytes.Buffer
	if err := format.write(ctx, &content, from); err != nil {
		return respond.Asset{}, err
	}
	return respond.NewAsset(bytes.Clone(content.Bytes())), nil
}
