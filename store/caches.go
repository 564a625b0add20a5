package store

import (
	"github.com/eulermark/eulermark/store/internal/cache"
	"github.com/eulermark/eulermark/store/internal/drawing"
	"github.com/eulermark/eulermark/store/internal/spots"
	"github.com/eulermark/eulermark/store/internal/suggest"
)

// How many of each are kept in memory.
const (
	cachedDiagrams = 16
	cachedPlaces   = 160 // a whole map, and the zones that have been opened in it
	cachedCatalogs = 8
	cachedShares   = 32
	cachedModels   = 4
	cachedCaptions = 64 // a few words for each zone
	cachedMaps     = 64 // names and numbers only
	cachedRankers  = 64 // two kilobytes each
)

// caches is what a store keeps in memory between requests.
type caches struct {
	geometries  *drawing.Cache
	spots       *spots.Memory
	memberships *cache.Cache[int64, *membership]     // by diagram
	overflows   *cache.Cache[int64, overflow]        // by diagram
	catalogs    *cache.Cache[int64, *libraryCatalog] // by account
	visits      *cache.Cache[string, visit]          // by the key of the share's link

	// By account.
	captions *cache.Cache[int64, libraryCaptions]
	models   *cache.Cache[int64, *libraryModel]
	rankers  *cache.Cache[int64, suggest.Ranker]
	piles    *cache.Cache[int64, *latestPiles]

	maps       *cache.Cache[int64, stampedMap]       // by account
	duplicates *cache.Cache[int64, *duplicateGroups] // by account
	trees      *cache.Cache[int64, plannedTree]      // by account
	iconKeys   *cache.Cache[int64, stampedIconKeys]  // by account

	ofMap *caches // the same, but with its own of all that is kept for a diagram
}

func newCaches() *caches {
	c := &caches{
		geometries:  drawing.NewCache(cachedDiagrams),
		spots:       spots.NewMemory(cachedDiagrams),
		memberships: cache.New[int64, *membership](cachedDiagrams),
		overflows:   cache.New[int64, overflow](cachedDiagrams),
		catalogs:    cache.New[int64, *libraryCatalog](cachedCatalogs),
		visits:      cache.New[string, visit](cachedShares),
		captions:    cache.New[int64, libraryCaptions](cachedCaptions),
		models:      cache.New[int64, *libraryModel](cachedModels),
		rankers:     cache.New[int64, suggest.Ranker](cachedRankers),
		piles:       cache.New[int64, *latestPiles](cachedModels),
		maps:        cache.New[int64, stampedMap](cachedMaps),
		duplicates:  cache.New[int64, *duplicateGroups](cachedCatalogs),
		trees:       cache.New[int64, plannedTree](cachedModels),
		iconKeys:    cache.New[int64, stampedIconKeys](cachedCatalogs),
	}
	c.ofMap = new(*c)
	c.ofMap.geometries, c.ofMap.spots = drawing.NewCache(cachedPlaces), spots.NewMemory(cachedPlaces)
	c.ofMap.memberships = cache.New[int64, *membership](cachedPlaces)
	c.ofMap.overflows = cache.New[int64, overflow](cachedDiagrams)
	c.ofMap.captions = cache.New[int64, libraryCaptions](cachedCatalogs)
	return c
}

// forgetDeleted drops deleted text from memory: an account's catalog, captions and model, and those of its shares that show such text.
func (c *caches) forgetDeleted(account int64, shareKeys []string, showsDeleted func(*Shared) bool) {
	c.catalogs.Remove(account)
	c.iconKeys.Remove(account)
	c.trees.Remove(account)
	c.captions.Remove(account)
	c.maps.Remove(account)
	c.ofMap.captions.Remove(account)
	c.forgetModel(account)
	for _, key := range shareKeys {
		c.visits.Peek(key, func(v *visit) {
			if v.shared != nil && showsDeleted(v.shared) {
				v.shared = nil
			}
		})
	}
}

func (c *caches) forgetModel(account int64) {
	c.models.Remove(account)
	c.piles.Remove(account)
}
