package store

/*
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
static void trim_heap(void) { malloc_trim(0); }
// Go calls SQLite from any thread, and each thread's own heap would keep some of what it has held.
__attribute__((constructor)) static void share_heap(void) { mallopt(M_ARENA_MAX, 1); }
#else
static void trim_heap(void) {} // other allocators return freed pages by themselves
#endif
*/
import "C"

import "context"

// ReleaseMemory empties SQLite's page caches, and returns what they held to the system.
func (s *Store) ReleaseMemory(ctx context.Context) {
	if pool, err := s.readers.DB(); err == nil {
		pool.SetMaxIdleConns(0) // closes them
		pool.SetMaxIdleConns(readConnections)
	}
	// The writer stays open, since a database that is wholly closed cannot be read on a full disk.
	s.writer.WithContext(ctx).Exec("PRAGMA shrink_memory")
	C.trim_heap()
}
