package shares

import (
	"errors"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/eulermark/eulermark/web/internal/respond"
)

func TestACrowdCausesOneRender(t *testing.T) {
	files := newCache(cacheLimit)
	var renders atomic.Int64
	for digest := range int64(3) {
		var crowd sync.WaitGroup
		for range 20 {
			crowd.Go(func() {
				file, err := files.get(fileKey{}, digest, func() (respond.Asset, error) {
					renders.Add(1)
					return respond.NewAsset([]byte{byte(digest)}), nil
				})
				if err != nil || file.Plain[0] != byte(digest) {
					t.Errorf("digest %d gave %v, %v", digest, file.Plain, err)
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
	files, rendered := newCache(2*(size+slotOverhead)), ""
	for _, name := range "abacab!?a!?b" { // ! is too large to keep, and ? fails
		_, err := files.get(fileKey{share: string(name)}, 1, func() (respond.Asset, error) {
			rendered += string(name)
			switch name {
			case '!':
				return respond.Asset{Plain: make([]byte, 10*size)}, nil
			case '?':
				return respond.Asset{}, errors.ErrUnsupported
			}
			return respond.Asset{Plain: make([]byte, size)}, nil
		})
		if (err != nil) != (name == '?') || files.size > files.limit || files.slots.Len() > 2 {
			t.Fatalf("after %c: %v, with %d bytes in %d slots", name, err, files.size, files.slots.Len())
		}
	}
	if want := "abcb!?!?"; rendered != want {
		t.Errorf("rendered %s, want %s", rendered, want)
	}
}
