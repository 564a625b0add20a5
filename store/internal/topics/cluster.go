package topics

import "slices"

const (
	smallest = 4
	// usual is as many curves as stay easy to read. Only tags that lie almost
	// wholly inside a topic's first, and so add few zones, take it on to largest.
	usual   = 8
	largest = 10
	// mostZones stops a topic whose tags overlap in every way: more make a tangle.
	mostZones = 28

	// The share of a tag's bookmarks that a topic must hold for the tag to join it.
	relatedShare = 0.2
	insideShare  = 0.9
)

// cluster is a group of tags, as indexes into clusters's argument, the most used first.
type cluster struct {
	Tags  []int
	Count int // of the bookmarks that have any of them
}

// clusters takes the bookmarks of each tag, numbered from 0. It returns at most limit
// topics that share no tag, the biggest first, and how many bookmarks they cover together.
//
// A topic starts from the tag with the most bookmarks that no topic covers yet,
// and takes in the tags that overlap it most. Tags that find too little
// company, as top-level folders do, are put together, after the others.
func clusters(carriers [][]int64, limit int) (found []cluster, covered int) {
	var size int64
	for _, bookmarks := range carriers {
		for _, bookmark := range bookmarks {
			size = max(size, bookmark+1)
		}
	}
	tagsOf := make([][]int, size)
	for tag, bookmarks := range carriers {
		for _, bookmark := range bookmarks {
			tagsOf[bookmark] = append(tagsOf[bookmark], tag)
		}
	}
	c := clustering{carriers: carriers, tagsOf: tagsOf, used: make([]bool, len(carriers))}
	seen := c.newCover()
	var loners []int
	var mixed []cluster
	for len(found)+len(mixed) < limit {
		seed := c.best(func(tag int) float64 { return float64(len(carriers[tag]) - seen.shared[tag]) })
		if seed < 0 {
			break
		}
		tags := c.grow(seed)
		seen.add(tags...)
		if len(tags) >= smallest {
			found = append(found, c.topic(tags))
		} else if loners = append(loners, tags...); len(loners) >= usual-1 {
			mixed, loners = append(mixed, c.topic(loners)), nil
		}
	}
	if made := len(found) + len(mixed); made < limit && len(loners) >= smallest || made == 0 && len(loners) > 0 {
		mixed = append(mixed, c.topic(loners))
	}

	slices.SortStableFunc(found, func(a, b cluster) int { return b.Count - a.Count })
	found = append(found, mixed...)
	all := c.newCover()
	for _, topic := range found {
		all.add(topic.Tags...)
	}
	return found, all.size
}

type clustering struct {
	carriers [][]int64
	tagsOf   [][]int
	used     []bool
}

// best returns the unused tag with the highest positive score, or -1.
func (c *clustering) best(score func(tag int) float64) int {
	best, highest := -1, 0.0
	for tag, used := range c.used {
		if s := score(tag); !used && s > highest {
			best, highest = tag, s
		}
	}
	return best
}

func (c *clustering) grow(seed int) (tags []int) {
	held, inSeed := c.newCover(), c.newCover()
	inSeed.add(seed)
	for next := seed; next >= 0 && len(tags) < largest; {
		if len(tags) >= smallest && c.zones(append(tags, next)) > mostZones {
			break
		}
		tags, c.used[next] = append(tags, next), true
		held.add(next)
		within, needed := held, relatedShare
		if len(tags) >= usual {
			within, needed = inSeed, insideShare
		}
		next = c.best(func(tag int) float64 {
			shared := float64(within.shared[tag])
			share := shared / float64(len(c.carriers[tag]))
			if share < needed {
				return 0
			}
			return shared * share // the square of the cosine between tag and topic, but for a factor
		})
	}
	return tags
}

// zones counts the combinations of the tags that bookmarks have.
func (c *clustering) zones(tags []int) int {
	combinationOf := make([]uint16, len(c.tagsOf))
	for i, tag := range tags {
		for _, bookmark := range c.carriers[tag] {
			combinationOf[bookmark] |= 1 << i
		}
	}
	occurs, count := make([]bool, 1<<len(tags)), 0
	for _, combination := range combinationOf {
		if combination != 0 && !occurs[combination] {
			occurs[combination] = true
			count++
		}
	}
	return count
}

func (c *clustering) topic(tags []int) cluster {
	slices.SortStableFunc(tags, func(a, b int) int { return len(c.carriers[b]) - len(c.carriers[a]) })
	held := c.newCover()
	held.add(tags...)
	return cluster{Tags: tags, Count: held.size}
}

// cover is the bookmarks of some tags, and how many of every tag's bookmarks are among them.
type cover struct {
	*clustering
	bookmarks []bool
	size      int
	shared    []int
}

func (c *clustering) newCover() *cover {
	return &cover{clustering: c, bookmarks: make([]bool, len(c.tagsOf)), shared: make([]int, len(c.carriers))}
}

func (c *cover) add(tags ...int) {
	for _, tag := range tags {
		for _, bookmark := range c.carriers[tag] {
			if !c.bookmarks[bookmark] {
				c.bookmarks[bookmark] = true
				c.size++
				for _, other := range c.tagsOf[bookmark] {
					c.shared[other]++
				}
			}
		}
	}
}
