package web

import (
	"bytes"
	"container/list"
	"context"
	"runtime"
	"sync"
)

const (
	sharedFilesLimit = 64 << 20 // bytes: every form of some twenty shares of 1,000 bookmarks
	slotOverhead     = 512      // bytes of bookkeeping, generously
)

// sharedFiles keeps the most recently used forms of shares, rendered and packed.
// It does not know whether a share has ended: the store is asked first, every time.
type sharedFiles struct {
	limit     int
	renderers chan struct{} // half of the cores, which leaves the others to the owners

	mu     sync.Mutex
	slots  map[fileKey]*list.Element
	recent list.List // of *fileSlot, the last used first
	size   int
}

// The address is part of the key, so a forged Host header reaches nobody but its sender.
type fileKey struct{ share, form, address string }

// A fileSlot holds one form of one share, as of one digest.
type fileSlot struct {
	key  fileKey
	size int // guarded by sharedFiles.mu

	mu     sync.Mutex // held while rendering, so that a crowd waits for one render
	digest int64
	file   *asset
}

func newSharedFiles(limit int) *sharedFiles {
	return &sharedFiles{limit: limit, slots: map[fileKey]*list.Element{}, renderers: make(chan struct{}, max(runtime.GOMAXPROCS(0)/2, 1))}
}

// get returns the file as of digest, and calls build unless it has it. A failure is not kept.
func (f *sharedFiles) get(key fileKey, digest int64, build func() (asset, error)) (asset, error) {
	slot := f.slotOf(key)
	slot.mu.Lock()
	defer slot.mu.Unlock()
	if slot.file == nil || slot.digest != digest {
		file, err := build()
		if err != nil {
			f.dropIfEmpty(slot)
			return asset{}, err
		}
		slot.file, slot.digest = &file, digest
		f.resize(slot, slotOverhead+len(key.address)+cap(file.plain)+cap(file.gzipped))
	}
	return *slot.file, nil
}

func (f *sharedFiles) slotOf(key fileKey) *fileSlot {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.slots[key] == nil {
		f.slots[key] = f.recent.PushFront(&fileSlot{key: key})
	}
	f.recent.MoveToFront(f.slots[key])
	return f.slots[key].Value.(*fileSlot)
}

// holds is false of a slot that was evicted while it was being filled.
func (f *sharedFiles) holds(slot *fileSlot) bool {
	return f.slots[slot.key] != nil && f.slots[slot.key].Value == slot
}

func (f *sharedFiles) dropIfEmpty(slot *fileSlot) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if slot.file == nil && f.holds(slot) {
		f.evict(slot)
	}
}

func (f *sharedFiles) resize(slot *fileSlot, size int) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if !f.holds(slot) {
		return
	}
	f.size += size - slot.size
	slot.size = size
	if size > f.limit {
		f.evict(slot) // or it would push out all the others first
	}
	for f.size > f.limit {
		f.evict(f.recent.Back().Value.(*fileSlot))
	}
}

func (f *sharedFiles) evict(slot *fileSlot) {
	f.recent.Remove(f.slots[slot.key])
	delete(f.slots, slot.key)
	f.size -= slot.size
}

// render makes a file without keeping it.
func (f *sharedFiles) render(ctx context.Context, form sharedForm, v visit) (asset, error) {
	if !form.isCheap {
		select {
		case f.renderers <- struct{}{}:
			defer func() { <-f.renderers }()
		case <-ctx.Done():
			return asset{}, ctx.Err()
		}
	}
	var content bytes.Buffer
	if err := form.write(ctx, &content, v); err != nil {
		return asset{}, err
	}
	return newAsset(bytes.Clone(content.Bytes())), nil
}
