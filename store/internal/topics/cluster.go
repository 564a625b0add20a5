package topics

import (
	"math"
	"slices"
)

// cluster is tags that may become a topic.
type cluster struct {
	tags   []int
	size   int     // of its bookmarks
	weight float32 // how much it counts when it merges
}

// clustering joins tags bottom-up by average linkage, for as long as the result makes a readable diagram.
type clustering struct {
	*level
	left     int         // of the clusters
	clusters []cluster   // one that has merged into another has no tags
	links    [][]float32 // between clusters; negative if they do not fit together
}

func newClustering(l *level, tags []int, alike [][]float32) *clustering {
	c := &clustering{level: l, left: len(tags)}
	for i, tag := range tags {
		c.clusters = append(c.clusters, cluster{tags: []int{tag}, size: l.count(tag), weight: l.weight(tag)})
		c.links = append(c.links, slices.Clone(alike[i][:len(tags)]))
	}
	return c
}

// weight lets a topic's main tags say more about it than its minor ones, without drowning them.
func (l *level) weight(tag int) float32 { return float32(math.Sqrt(float64(l.count(tag)))) }

// merge joins the two most alike clusters that may be joined, until no two are as alike as least, or only the fewest are left.
func (c *clustering) merge(least float32, fewest int, mayJoin func(a, b cluster) bool) {
	nearest := make([]int, len(c.clusters))
	for i := range nearest {
		nearest[i] = c.nearest(i, least, mayJoin)
	}
	for c.left > fewest {
		a := -1
		for i, j := range nearest {
			if j >= 0 && (a < 0 || c.links[i][j] > c.links[a][nearest[a]]) {
				a = i
			}
		}
		if a < 0 {
			return
		}
		b := nearest[a]
		c.join(a, b)
		// An average is never above both of its parts, so only those that were nearest to one of the two need to look again.
		for i, j := range nearest {
			if i == a || i == b || j == a || j == b {
				nearest[i] = c.nearest(i, least, mayJoin)
			}
		}
	}
}

func (c *clustering) nearest(i int, least float32, mayJoin func(a, b cluster) bool) int {
	one, best := c.clusters[i], -1
	if len(one.tags) == 0 {
		return best
	}
	for j, link := range c.links[i] {
		if link < least || j == i || best >= 0 && link <= c.links[i][best] {
			continue
		}
		if other := c.clusters[j]; len(other.tags) > 0 && len(one.tags)+len(other.tags) <= mostTags && mayJoin(one, other) {
			best = j
		}
	}
	return best
}

// join merges cluster b into a, or else notes that they do not fit together.
func (c *clustering) join(a, b int) {
	one, other := c.clusters[a], c.clusters[b]
	tags := slices.Concat(one.tags, other.tags)
	joined := c.measure(tags)
	if !joined.isReadable() {
		c.links[a][b], c.links[b][a] = -1, -1
		return
	}
	weight := one.weight + other.weight
	for i := range c.clusters {
		link := float32(-1)
		if c.links[a][i] >= 0 && c.links[b][i] >= 0 {
			link = (one.weight*c.links[a][i] + other.weight*c.links[b][i]) / weight
		}
		c.links[a][i], c.links[i][a] = link, link
	}
	c.clusters[a], c.clusters[b] = cluster{tags: tags, size: joined.size, weight: weight}, cluster{}
	c.left--
}

// result returns the tags of each cluster.
func (c *clustering) result() (groups [][]int) {
	for _, one := range c.clusters {
		if len(one.tags) > 0 {
			groups = append(groups, one.tags)
		}
	}
	return groups
}
