package store

import "slices"

// forget drops an account's catalog, which holds deleted text until the next search.
func (c *catalogCache) forget(account int64) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.slots = slices.DeleteFunc(c.slots, func(slot *catalogSlot) bool { return slot.account == account })
}

// forget drops what some shares last showed.
func (c *visitCache) forget(isOutdated func(*visit) bool) {
	c.mutex.Lock()
	visits := slices.Clone(c.visits)
	c.mutex.Unlock()
	for _, v := range visits {
		v.mutex.Lock()
		if v.shared != nil && isOutdated(v) {
			v.shared = nil
		}
		v.mutex.Unlock()
	}
}
