package web

import (
	"errors"
	"sync"
	"sync/atomic"
	"testing"
)

func TestACrowdCausesOneRender(t *testing.T) {
	files := newSharedFiles(sharedFilesLimit)
	var renders atomic.Int64
	for digest := range int64(3) {
		var crowd sync.WaitGroup
		for range 20 {
			crowd.Go(func() {
				file, err := files.get(fileKey{}, digest, func() (asset, error) {
					renders.Add(1)
					return newAsset([]byte{byte(digest)}), nil
				})
				if err != nil || file.plain[0] != byte(digest) {
					t.Errorf("digest %d gave %v, %v", digest, file.plain, err)
				}
			})
		}
		crowd.Wait()
	}
	if renders.Load() != 3 {
		t.Errorf("three digests took %d renders", renders.Load())
	}
}

func TestSharedFilesForgetTheLeastRecentlyUsed(t *testing.T) {
	const size = 1000
	files, rendered := newSharedFiles(2*(size+slotOverhead)), ""
	for _, name := range "abacab!?a!?b" { // ! is too large to keep, and ? fails
		_, err := files.get(fileKey{share: string(name)}, 1, func() (asset, error) {
			rendered += string(name)
			switch name {
			case '!':
				return asset{plain: make([]byte, 10*size)}, nil
			case '?':
				return asset{}, errors.ErrUnsupported
			}
			return asset{plain: make([]byte, size)}, nil
		})
		if (err != nil) != (name == '?') || files.size > files.limit || len(files.slots) > 2 {
			t.Fatalf("after %c: %v, with %d bytes in %d slots", name, err, files.size, len(files.slots))
		}
	}
	if want := "abcb!?!?"; rendered != want {
		t.Errorf("rendered %s, want %s", rendered, want)
	}
}
