package store

import (
	"maps"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store/internal/packing"
	"github.com/eulermark/eulermark/store/internal/topics"
)

// leastDensity is how much of its box a map must fill after a large change. One that is more scattered is packed afresh.
const leastDensity = 0.35

// place gives each island that the map shows a disc for its count, and moves only those that it must.
func (p *mapPlanner) place(isReplanned bool) error {
	discs := p.findVisible()
	if isReplanned {
		p.plan.Scale = packing.ScaleFor(discs)
		for i, disc := range discs {
			if disc.AtEdge && !p.plan.Scale.Fits(disc) { // the edge is elsewhere now
				discs[i].Place = packing.Disc{}
			}
		}
	} else {
		discs = append(discs, p.reservedPlaces(discs)...)
	}
	if !p.plan.Scale.Resize(discs) || isReplanned {
		input, err := p.input()
		if err != nil {
			return err
		}
		affinity := topics.Affinity(input, append(mapped(p.visible, island.asTopic), make([]topics.Topic, len(discs)-len(p.visible))...))
		p.plan.Scale.Place(discs, affinity)
		if isReplanned && packing.Density(discs) < leastDensity {
			for i := range discs {
				discs[i].Place = packing.Disc{}
			}
			p.plan.Scale = packing.ScaleFor(discs)
			p.plan.Scale.Place(discs, affinity)
		}
	}
	p.notePlaces(discs)
	return nil
}

// findVisible counts the islands, keeps the diagrams and those that hold anything, and returns where they were last.
func (p *mapPlanner) findVisible() (discs []packing.Island) {
	inherited := map[string]packing.Disc{}
	for _, topic := range slices.Backward(p.plan.Topics) {
		found, _ := p.topicIsland(topic)
		if diagram, hasStandIn := p.standIn(topic, found); hasStandIn {
			inherited[diagram.id] = p.plan.Places[found.id]
		}
	}
	islands := p.islands()
	for i, count := range countIslands(islands, p.shown) {
		found := islands[i]
		if count == 0 && found.kind != DiagramIsland {
			continue
		}
		place, hasPlace := p.plan.Places[found.id]
		if !hasPlace {
			place = inherited[found.id]
		}
		p.visible, p.counts = append(p.visible, found), append(p.counts, count)
		discs = append(discs, packing.Island{Count: count, Place: place, AtEdge: found.kind == OtherIsland || found.kind == UntaggedIsland})
	}
	return discs
}

// reservedPlaces keeps free the places of topics and diagrams that are away, so that an undo puts them back where they were.
// A new diagram may take a deleted one's, or the map would fill with holes.
func (p *mapPlanner) reservedPlaces(visible []packing.Island) (reserved []packing.Island) {
	hasNewDiagram := slices.ContainsFunc(visible[:len(p.diagrams)], func(i packing.Island) bool { return i.Place == packing.Disc{} })
	taken := mapped(visible, func(i packing.Island) packing.Disc { return i.Place })
	for _, id := range slices.Sorted(maps.Keys(p.plan.Places)) {
		isWanted := strings.HasPrefix(id, string(TopicIsland)) || strings.HasPrefix(id, string(DiagramIsland)) && !hasNewDiagram
		if place := p.plan.Places[id]; isWanted && !slices.ContainsFunc(taken, place.Overlaps) {
			reserved, taken = append(reserved, packing.Island{Place: place, IsAway: true}), append(taken, place)
		}
	}
	return reserved
}

// notePlaces puts the discs into the plan. Islands that are away lose the places that these have taken.
func (p *mapPlanner) notePlaces(discs []packing.Island) {
	places := map[string]packing.Disc{}
	var changed []packing.Disc
	for i, found := range p.visible {
		if places[found.id] = discs[i].Place; discs[i].Place != p.plan.Places[found.id] {
			changed = append(changed, discs[i].Place)
		}
	}
	for id, place := range p.plan.Places {
		// A topic shares its place with the diagram that stands in for it.
		isTaken := slices.ContainsFunc(changed, func(d packing.Disc) bool { return d.Overlaps(place) && (d.X != place.X || d.Y != place.Y) })
		if _, isVisible := places[id]; !isVisible && !isTaken {
			places[id] = place
		}
	}
	p.isChanged = p.isChanged || !maps.Equal(places, p.plan.Places)
	p.plan.Places = places
}
