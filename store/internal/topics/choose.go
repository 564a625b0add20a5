package topics

import (
	"cmp"
	"context"
	"math"
	"slices"
)

const (
	// goalShare of a level's bookmarks are to be in topics. The rest have odd tags, which would only blur them.
	goalShare = 0.93
	// goalSlack is how far topics may fall short of their goal before unrelated tags are put in them.
	goalSlack = 0.02
	// mostCandidates bounds the comparisons. More than that many tags could not be drawn in any case.
	mostCandidates = 800
	// A cluster is worth a place on the map from this share of the library, and this many bookmarks.
	leastShare, leastCount = 0.004, 5
	// fewestTags make a picture.
	fewestTags = 3
)

// How alike tags must be to share a topic.
const (
	// near tags are added to a topic even when enough is covered.
	near = 0.12
	// related tags are clustered.
	related = 0.06
	// akin tags may if they are too few or too small to stand alone, or if places are short.
	akin = 0.02
	// remote tags may if too many bookmarks would otherwise be in no topic.
	remote = 0.005
	// sameHeading is added for names such as "Media - Audio" and "Media - Video".
	sameHeading = 0.15
)

// choice is the topics that a level's clusters make, while they are chosen and filled up.
type choice struct {
	*level
	places     int
	goal       int         // how many rows are to be covered
	candidates []int       // the subjects and folders, then the fillers
	index      map[int]int // of the candidates in alike
	alike      [][]float32
	chosen     [][]int
}

// planClusters makes topics of the tags that are neither big folders nor inside one.
func (l *level) planClusters(ctx context.Context, places int) ([]draft, error) {
	if places <= 0 {
		return nil, nil
	}
	tags := l.mostCovering(func(tag int) bool { return l.roles[tag] <= folder }, mostCandidates)
	fillers := l.mostCovering(func(tag int) bool { return l.roles[tag] == filler }, places)
	c := choice{level: l, places: places, goal: l.rowsToCover(), candidates: slices.Concat(tags, fillers)}
	c.compare()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	rest := c.choose(c.cluster(c.needed(tags)), func(e extent) bool { return l.isWorthAPlace(e.gain) || l.isBig(e.size) })
	c.fill(tags, near, l.size)
	// What is still missing is made up in the ways that blur the topics least first.
	c.choose(rest, func(e extent) bool { return l.held < c.goal && e.gain >= min(leastCount, 1+l.size/100) })
	c.fill(tags, related, c.goal)
	c.fill(tags, akin, c.goal)
	c.fill(fillers, 0, c.goal)
	c.fill(tags, remote, c.goal)
	c.fill(tags, 0, c.goal-int(goalSlack*float64(l.size)))

	var drafts []draft
	for _, tags := range c.chosen {
		drafts = append(drafts, l.draftOf(l.withSubfolders(tags), l.leaders(tags)))
	}
	return drafts, ctx.Err()
}

func (c *choice) compare() {
	groups, byHeading := make([]group, len(c.candidates)), map[string][]int{}
	c.index = make(map[int]int, len(groups))
	for i, tag := range c.candidates {
		groups[i], c.index[tag] = group{tags: []int{tag}, rows: c.within[tag]}, i
	}
	c.alike = c.likeness(groups, func(tag int) bool { return c.roles[tag] < filler })
	for i, tag := range c.candidates {
		head := headingOf(c.names[tag])
		for _, j := range byHeading[head] {
			c.alike[i][j] += sameHeading
			c.alike[j][i] += sameHeading
		}
		byHeading[head] = append(byHeading[head], i)
	}
}

// rowsToCover returns how many rows are to be in topics. Where tags are spread so thinly that goalShare is out of
// reach, it is a little less than the commonest tags could hold: the last few bookmarks would cost every topic its theme.
func (l *level) rowsToCover() int {
	const settledShare = 0.97
	reached, count, drawn := make([]bool, len(l.rows)), 0, 0
	for _, tag := range l.order {
		if l.roles[tag] == inner || l.roles[tag] == skipped {
			continue
		}
		if drawn++; drawn > Most*mostTags {
			return int(min(goalShare*float64(l.size), settledShare*float64(count)))
		}
		count += mark(reached, l.within[tag])
	}
	return int(math.Ceil(goalShare * float64(l.size)))
}

// needed returns the start of some tags, up to the last that the goal needs or that
// is common. Minor tags would take the room of those that matter.
func (c *choice) needed(tags []int) []int {
	held, covered, count := c.held, slices.Clone(c.covered), 0
	for i, tag := range tags[:min(len(tags), c.places*mostTags)] {
		if held < c.goal || c.isWorthAPlace(c.count(tag)) || c.size < fewestToJudge {
			count = i + 1
		}
		held += mark(covered, c.within[tag])
	}
	return tags[:count]
}

func (c *choice) cluster(tags []int) [][]int {
	clusters := newClustering(c.level, tags, c.alike)
	clusters.merge(related, 1, func(_, _ cluster) bool { return true })
	isThin := func(one cluster) bool { return len(one.tags)+len(c.children[one.tags[0]]) < fewestTags }
	isMinor := func(one cluster) bool { return !c.isWorthAPlace(one.size) || isThin(one) && !c.isBig(one.size) }
	clusters.merge(akin, 1, func(a, b cluster) bool { return isMinor(a) || isMinor(b) || isThin(a) && isThin(b) })
	clusters.merge(akin, c.places, func(_, _ cluster) bool { return true })
	if len(c.scope) > 0 { // Their folder relates them.
		clusters.merge(0, 1, func(a, b cluster) bool { return isThin(a) && isThin(b) || isMinor(a) || isMinor(b) })
	}
	return clusters.result()
}

func (l *level) isWorthAPlace(count int) bool {
	return count >= leastCount && atLeast(count, leastShare, l.tagged)
}

func (l *level) isBig(count int) bool { return count >= bigCount && atLeast(count, bigShare, l.tagged) }

// mostCovering returns at most so many free tags: each next the one that adds the most to what topics
// and the earlier ones hold. A tag's size counts a little too, so that a common one is never missed.
func (l *level) mostCovering(isWanted func(tag int) bool, most int) (found []int) {
	const sizeWeight = 0.2
	tags := slices.DeleteFunc(slices.Clone(l.order), func(tag int) bool { return l.taken[tag] || !isWanted(tag) })
	tags = tags[:min(len(tags), 4*most)]
	gains, covered := make([]int, len(l.ids)), slices.Clone(l.covered)
	for _, tag := range tags {
		gains[tag] = l.gain(tag)
	}
	worth := func(tag int) float64 { return float64(gains[tag]) + sizeWeight*float64(l.count(tag)) }
	for len(found) < most && len(tags) > 0 {
		best := slices.MaxFunc(tags, func(a, b int) int { return cmp.Compare(worth(a), worth(b)) })
		found = append(found, best)
		tags = slices.DeleteFunc(tags, func(tag int) bool { return tag == best })
		for _, row := range l.within[best] {
			if !covered[row] {
				covered[row] = true
				for _, tag := range l.tagsOf[row] {
					gains[tag]--
				}
			}
		}
	}
	return found
}

// choose makes topics of the clusters that are wanted, first those that add the most bookmarks. It returns the others.
func (c *choice) choose(clusters [][]int, isWanted func(extent) bool) [][]int {
	const sizeWeight = 0.1
	for i, tags := range clusters {
		clusters[i] = slices.DeleteFunc(tags, func(tag int) bool { return c.taken[tag] })
	}
	for len(c.chosen) < c.places {
		best, highest := -1, 0.0
		for i, tags := range clusters {
			e := c.measure(tags)
			if worth := float64(e.gain) + sizeWeight*float64(e.size); worth > highest && isWanted(e) {
				best, highest = i, worth
			}
		}
		if best < 0 {
			break
		}
		c.chosen = append(c.chosen, nil)
		c.add(len(c.chosen)-1, clusters[best]...)
		clusters = slices.Delete(clusters, best, best+1)
	}
	return clusters
}

func (c *choice) add(topic int, tags ...int) {
	c.chosen[topic] = append(c.chosen[topic], tags...)
	c.cover(tags...)
	for _, tag := range tags {
		c.taken[tag] = true
	}
}

// fill adds the tags that are left over to the most alike topics with room, until so many rows are covered.
func (c *choice) fill(tags []int, least float32, goal int) {
	tags = slices.DeleteFunc(slices.Clone(tags), func(tag int) bool { return c.taken[tag] })
	gains := map[int]int{}
	for _, tag := range tags {
		gains[tag] = c.gain(tag)
	}
	slices.SortStableFunc(tags, func(a, b int) int { return gains[b] - gains[a] })
	for _, tag := range tags {
		if c.held >= goal {
			return
		}
		if c.gain(tag) == 0 {
			continue
		}
		if topic := c.home(tag, least); topic >= 0 {
			c.add(topic, tag)
		}
	}
}

// home returns the most alike topic that has room for a tag, or -1.
func (c *choice) home(tag int, least float32) int {
	best := -1
	for i, tags := range c.chosen {
		var sum, weights float32
		size := 0
		for _, member := range tags {
			if c.roles[member] != filler {
				sum += c.weight(member) * c.alike[c.index[tag]][c.index[member]]
				weights += c.weight(member)
				size += c.count(member)
			}
		}
		swamps := c.roles[tag] == filler && c.count(tag) > size
		if link := sum / weights; link >= least && !swamps && c.fits(append(slices.Clip(tags), tag)) {
			best, least = i, link
		}
	}
	return best
}

// leaders returns those of a cluster's tags that may name it: not fillers, nor tags that lie mostly inside a bigger one.
func (l *level) leaders(tags []int) (leaders []int) {
	const ownShare = 0.4
	for _, tag := range slices.SortedStableFunc(slices.Values(tags), l.biggerFirst) {
		shared := l.countWith(tag, func(other int) bool { return slices.Contains(leaders, other) })
		if l.roles[tag] != filler && atLeast(l.count(tag)-shared, ownShare, l.count(tag)) {
			leaders = append(leaders, tag)
		}
	}
	return leaders
}
