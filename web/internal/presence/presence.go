// Package presence knows who has a page of a team library open, and which diagram each is looking at.
package presence

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"
)

// linger bridges the moment between two streams of one person, who has reloaded or gone to another page.
const linger = 2 * time.Second

// A Person is somebody who is there.
type Person struct {
	User    string `json:"user"`
	Diagram int64  `json:"diagram"` // 0 on the map and on other pages
}

// A Board holds the open pages of all libraries. Its zero value is ready to use.
type Board struct {
	mutex sync.Mutex
	pages map[int64][]*page // by library, the oldest first
}

type page struct {
	Person
	isOpen  bool
	updates chan []Person
	told    []Person
}

// Enter counts a person as there until shortly after ctx ends. It sends who is there, by name,
// now and whenever that changes. A slow receiver gets only the latest.
func (b *Board) Enter(ctx context.Context, library int64, person Person) <-chan []Person {
	entered := &page{Person: person, isOpen: true, updates: make(chan []Person, 1)}
	b.change(library, func(pages []*page) []*page {
		// Without this, reconnecting again and again would pile up closed pages.
		return append(slices.DeleteFunc(pages, func(p *page) bool { return !p.isOpen && p.User == person.User }), entered)
	})
	context.AfterFunc(ctx, func() {
		b.change(library, func(pages []*page) []*page {
			entered.isOpen = false
			return pages
		})
		time.AfterFunc(linger, func() {
			b.change(library, func(pages []*page) []*page {
				return slices.DeleteFunc(pages, func(p *page) bool { return p == entered })
			})
		})
	})
	return entered.updates
}

// change edits a library's pages, and tells those that are open if that makes a difference.
func (b *Board) change(library int64, edit func([]*page) []*page) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	pages := edit(b.pages[library])
	if len(pages) == 0 {
		delete(b.pages, library)
		return
	}
	if b.pages == nil {
		b.pages = map[int64][]*page{}
	}
	b.pages[library] = pages
	people := peopleOn(pages)
	for _, p := range pages {
		if p.isOpen && !slices.Equal(p.told, people) {
			select {
			case <-p.updates: // unread, and out of date
			default:
			}
			p.updates <- people
			p.told = people
		}
	}
}

// peopleOn lists each person once, on the newest of their pages that is still open.
func peopleOn(pages []*page) []Person {
	newest := map[string]*page{}
	for _, p := range pages {
		if earlier := newest[p.User]; earlier == nil || p.isOpen || !earlier.isOpen {
			newest[p.User] = p
		}
	}
	var people []Person
	for _, p := range newest {
		people = append(people, p.Person)
	}
	slices.SortFunc(people, func(a, b Person) int { return cmp.Compare(a.User, b.User) })
	return people
}
