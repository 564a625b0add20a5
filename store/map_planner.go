package store

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store/internal/catalog"
	"github.com/eulermark/eulermark/store/internal/topics"
)

// mapPlanner brings a plan up to date with the library, and changes it as little as it can.
type mapPlanner struct {
	*mapState
	shown catalog.Entries
	input func() (topics.Input, error) // slow, and seldom needed

	isChanged bool
	visible   []island // once they are placed
	counts    []int    // of the visible ones
}

// largeChange is by how many a count must change for a map to be planned again: a quarter, and less at the very start.
func largeChange(planned int) int { return max(planned/4, min(max(planned, 1), 6)) }

// manyBookmarks is how many a tag needs to get an island of its own between two plans.
func manyBookmarks(tagged int) int { return min(max(tagged/10, 4), 15) }

func isLargeChange(planned, now int) bool {
	return max(now-planned, planned-now) >= largeChange(planned)
}

func (p *mapPlanner) revise(ctx context.Context, afresh bool) (err error) {
	now := p.leftovers()
	isReplanned := afresh || p.revision == 0 || len(p.unplannedChoices()) > 0 ||
		isLargeChange(p.plan.Bookmarks, len(p.shown)) || isLargeChange(p.plan.Tagged, now.tagged) ||
		now.strays-p.plan.Strays >= max(largeChange(now.tagged)/2, manyBookmarks(now.tagged))
	if afresh {
		p.plan.Places = nil
	}
	if isReplanned {
		err = p.replan(ctx, now, afresh)
	} else {
		err = p.extend(ctx, now)
	}
	if err != nil {
		return err
	}
	return p.place(isReplanned)
}

// leftovers are what a plan has no island for. What a person hid or dismissed is not among them, since that calls for no new topic.
type leftovers struct {
	tagged int           // all bookmarks that have a tag
	strays int           // those of them that are left over
	tags   map[int64]int // the counts of the tags that are
}

func (p *mapPlanner) leftovers() leftovers {
	planned := append(slices.Clone(p.diagrams), island{tags: p.hidden})
	for _, topic := range p.plan.Topics {
		tags, scope := p.followed(topic)
		planned = append(planned, island{tags: tags, scope: scope})
	}
	index, left := indexIslands(planned), leftovers{tags: p.shown.TagCounts()}
	for _, e := range p.shown {
		if len(e.Tags) > 0 {
			if left.tagged++; !index.hasHolder(e) {
				left.strays++
			}
		}
	}
	for _, island := range planned {
		for _, tag := range slices.Concat(island.tags, island.scope) {
			delete(left.tags, tag)
		}
	}
	return left
}

// replan keeps the topics that a person chose and those that still make sense, and finds the rest again.
func (p *mapPlanner) replan(ctx context.Context, now leftovers, afresh bool) error {
	former, chosen := p.plan.Topics, p.unplannedChoices()
	var settled []int
	if !afresh {
		settled = p.settledTopics(now, chosen)
	}
	p.plan.Topics = nil
	var dropped []plannedTopic
	for _, topic := range former {
		found, _ := p.topicIsland(topic)
		_, hasStandIn := p.standIn(topic, found)
		if hasStandIn || p.isChosen(topic) || slices.Contains(settled, topic.ID) {
			p.plan.Topics = append(p.plan.Topics, topic)
		} else {
			dropped = append(dropped, topic)
		}
	}
	for _, topic := range chosen {
		p.addTopic(topic, &dropped)
	}
	input, err := p.input()
	if err != nil {
		return err
	}
	found, err := topics.Plan(ctx, input, p.fixedTopics())
	if err != nil {
		return err
	}
	for _, topic := range found {
		p.addTopic(p.plannedFrom(topic, input), &dropped)
	}
	for _, topic := range dropped {
		delete(p.plan.Places, topicIslandID(topic.ID))
	}
	left := p.leftovers()
	maps.DeleteFunc(left.tags, func(_ int64, count int) bool { return count < manyBookmarks(left.tagged)/2 })
	p.plan.Bookmarks, p.plan.Tagged, p.plan.Passed = len(p.shown), left.tagged, left.tags
	p.plan.Strays, p.plan.StraysTried, p.isChanged = left.strays, left.strays, true
	return nil
}

// settledTopics returns the ids of the topics that are much as they were found, and not tiny. The
// smallest give way, so that the bookmarks that have no island get their share of the topics.
func (p *mapPlanner) settledTopics(now leftovers, chosen []plannedTopic) []int {
	const mostGrowth, leastCount, leastShare = 2, 8, 400
	islands := mapped(p.plan.Topics, func(topic plannedTopic) island {
		found, _ := p.topicIsland(topic)
		return found
	})
	var settled []plannedTopic
	for i, count := range countIslands(islands, p.shown) {
		topic := p.plan.Topics[i]
		isAsFound := count < mostGrowth*topic.Count && topic.Count < mostGrowth*count && 2*len(islands[i].tags) > len(topic.Tags)
		isTaken := slices.ContainsFunc(chosen, func(other plannedTopic) bool { return sharedTags(topic.Tags, other.Tags) > 0 })
		if isAsFound && !isTaken && count >= max(leastCount, now.tagged/leastShare) {
			topic.Count = count
			settled = append(settled, topic)
		}
	}
	slices.SortStableFunc(settled, func(a, b plannedTopic) int { return b.Count - a.Count })
	room := topics.Most - topics.Most*max(now.strays-p.plan.Strays, 0)/max(now.tagged, 1)
	return mapped(settled[:min(len(settled), room)], func(topic plannedTopic) int { return topic.ID })
}

func sharedTags(a, b []int64) int { return len(a) - len(without(a, b)) }

func (s *mapState) isChosen(topic plannedTopic) bool {
	return s.choices.has(topicChoice(namedTopic, topic)) || s.choices.has(topicChoice(dismissedTopic, topic))
}

// unplannedChoices returns the named and dismissed topics that the plan lacks, because an import or a redo brought them.
func (s *mapState) unplannedChoices() []plannedTopic {
	return slices.DeleteFunc(s.chosenTopics(), func(chosen plannedTopic) bool {
		return slices.ContainsFunc(s.plan.Topics, func(topic plannedTopic) bool {
			return slices.Equal(topic.Scope, chosen.Scope) && slices.Equal(distinct(topic.Tags), chosen.Tags)
		})
	})
}

// fixedTopics returns what new topics must leave alone: the diagrams and the plan's topics, dismissed or not.
func (p *mapPlanner) fixedTopics() (fixed []topics.Topic) {
	islands := slices.Clone(p.diagrams)
	for _, topic := range p.plan.Topics {
		found, _ := p.topicIsland(topic)
		if _, hasStandIn := p.standIn(topic, found); !hasStandIn {
			islands = append(islands, found)
		}
	}
	return mapped(slices.DeleteFunc(islands, func(i island) bool { return len(i.tags) == 0 }), island.asTopic)
}

func (i island) asTopic() topics.Topic {
	return topics.Topic{Name: i.name, Tags: i.tags, Scope: i.scope}
}

func (p *mapPlanner) plannedFrom(found topics.Topic, input topics.Input) plannedTopic {
	topic := plannedTopic{Name: shortened(found.Name, maxDiagramName), Tags: found.Tags, Scope: distinct(found.Scope)}
	parts := strings.Split(strings.ReplaceAll(found.Name, ": ", ", "), ", ")
	for _, tag := range slices.Concat(found.Scope, found.Tags) {
		name := input.Names[tag]
		if p.names[tag] = name; slices.Contains(parts, name) || strings.Contains(name, ": ") && strings.Contains(found.Name, name) {
			topic.Naming = append(topic.Naming, tagRow{ID: tag, Name: name})
		}
	}
	slices.SortStableFunc(topic.Naming, func(a, b tagRow) int {
		return strings.Index(found.Name, a.Name) - strings.Index(found.Name, b.Name)
	})
	return topic
}

// addTopic adds a topic to the plan. If it is much like one of the dropped topics, it takes over that one's id and so its place.
func (p *mapPlanner) addTopic(topic plannedTopic, dropped *[]plannedTopic) {
	best, mostShared := -1, 0
	for i, former := range *dropped {
		tags, _ := p.followed(former)
		if shared := sharedTags(tags, topic.Tags); shared > mostShared && 2*shared >= len(tags) {
			best, mostShared = i, shared
		}
	}
	if best >= 0 {
		topic.ID = (*dropped)[best].ID
		*dropped = slices.Delete(*dropped, best, best+1)
	} else {
		p.plan.LastTopic++
		topic.ID = p.plan.LastTopic
	}
	topic.Count = p.countOf(topic)
	p.plan.Topics = append(p.plan.Topics, topic)
}

func (p *mapPlanner) countOf(topic plannedTopic) int {
	return len(p.shown.Select(catalog.All(catalog.HasAny(topic.Tags), catalog.HasEvery(topic.Scope))))
}

// extend adds topics for the tags that have gained many bookmarks, and for strays that have piled up. It changes no other.
func (p *mapPlanner) extend(ctx context.Context, now leftovers) error {
	many, risen := manyBookmarks(now.tagged), map[int64]int{}
	for tag, count := range now.tags {
		if passed := p.plan.Passed[tag]; count-passed >= max(many, passed) {
			risen[tag] = count
		}
	}
	least := min(many, 1+now.tagged/10) // in a young library, even one bookmark is worth an island
	hasPile := now.strays-p.plan.StraysTried >= max(least, now.tagged/100)
	if len(risen) == 0 && !hasPile {
		return nil
	}
	input, err := p.input()
	if err != nil {
		return err
	}
	fixed := p.fixedTopics()
	if len(risen) > 0 { // they get an island even if the map is full, or if other islands hold their bookmarks
		fixed = nil
		input.Hidden = slices.DeleteFunc(slices.Collect(maps.Keys(input.Names)), func(tag int64) bool { return risen[tag] > 0 })
	}
	found, err := topics.Plan(ctx, input, fixed)
	if err != nil {
		return err
	}
	for _, topic := range found {
		if planned := p.plannedFrom(topic, input); p.countOf(planned) >= least {
			p.addTopic(planned, new([]plannedTopic))
		}
	}
	maps.Copy(p.plan.Passed, risen)
	p.plan.StraysTried, p.isChanged = p.leftovers().strays, true
	return nil
}
