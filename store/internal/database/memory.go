package database

/*
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
static void trim_heap(void) { malloc_trim(0); }
// Go calls SQLite from any thread. With one heap for each thread, every heap would keep freed memory.
__attribute__((constructor)) static void share_heap(void) { mallopt(M_ARENA_MAX, 1); }
#else
static void trim_heap(void) {} // other allocators return freed pages by themselves
#endif
*/
import "C"

import (
	"context"

	"gorm.io/gorm"
)

// ReleaseMemory empties SQLite's page caches, and returns what they held to the system.
func ReleaseMemory(ctx context.Context, writer, readers *gorm.DB) {
	if pool, err := readers.DB(); err == nil {
		pool.SetMaxIdleConns(0) // closes them
		pool.SetMaxIdleConns(pool.Stats().MaxOpenConnections)
	}
	// The writer stays open, since a database that is wholly closed cannot be read on a full disk.
	writer.WithContext(ctx).Exec("PRAGMA shrink_memory")
	C.trim_heap()
}
