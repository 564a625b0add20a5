package store

import (
	"maps"
	"slices"
	"strings"
)

// tagsInName is how many tags name a topic that has lost the name it was found with.
const tagsInName = 3

// mapState is a plan with all that has happened since: a person's choices, their diagrams, and what became of tags.
// Tags are followed as the plan is read, and not in the plan, so that undoing a merge or a deletion needs no work here.
type mapState struct {
	plan     mapPlan
	revision int64
	choices  mapChoices
	hidden   []int64 // sorted
	diagrams []island
	heirs    tagHeirs
	names    tagNames // of the tags that the rest speaks of, as far as they exist
}

func (t *txn) mapState() (*mapState, error) {
	var s mapState
	var err error
	if s.plan, s.revision, err = t.loadMapPlan(); err != nil {
		return nil, err
	}
	if s.choices, err = t.mapChoices(); err != nil {
		return nil, err
	}
	if s.diagrams, err = t.diagramIslands(); err != nil {
		return nil, err
	}
	if s.heirs, err = t.mapHeirs(); err != nil {
		return nil, err
	}
	tags := slices.Collect(maps.Values(s.heirs))
	for key := range s.choices {
		tags = append(append(tags, key.tags()...), key.scope()...)
	}
	for _, topic := range s.plan.Topics {
		tags = append(append(append(tags, topic.Tags...), topic.Scope...), tagIDs(topic.Naming)...)
	}
	for _, diagram := range s.diagrams {
		tags = append(append(tags, diagram.tags...), diagram.scope...)
	}
	s.names, err = t.tagNames(tags)
	s.hidden = slices.DeleteFunc(s.choices.hiddenTags(), func(tag int64) bool { return !s.names.has(tag) })
	return &s, err
}

// diagramIslands reads all diagrams in one query, without their shapes.
func (t *txn) diagramIslands() ([]island, error) {
	var rows []struct {
		ID                int64
		Name, Tags, Scope string
	}
	const columns = `id, name, coalesce((SELECT group_concat(tag_id) FROM curves WHERE diagram_id = diagrams.id), '') AS tags,
		coalesce((SELECT group_concat(tag_id) FROM scopes WHERE diagram_id = diagrams.id), '') AS scope`
	err := t.ownRows(&diagramRow{}).Select(columns).Order("id").Find(&rows).Error
	if err != nil {
		return nil, err
	}
	islands := make([]island, len(rows))
	for i, row := range rows {
		islands[i] = island{id: diagramIslandID(row.ID), kind: DiagramIsland, name: row.Name, diagram: row.ID}
		if islands[i].tags, err = parseIDs(row.Tags); err != nil {
			return nil, err
		}
		if islands[i].scope, err = parseIDs(row.Scope); err != nil {
			return nil, err
		}
	}
	return islands, nil
}

// successor returns a tag, or the one that it was merged into, or 0 if it is deleted.
func (s *mapState) successor(tag int64) int64 {
	for range len(s.heirs) + 1 { // undone merges can leave a circle of heirs
		if tag == 0 || s.names.has(tag) {
			return tag
		}
		tag = s.heirs[tag]
	}
	return 0
}

// followed returns a topic's tags and scope after merges and deletions.
func (s *mapState) followed(topic plannedTopic) (tags, scope []int64) {
	scope = without(distinct(mapped(topic.Scope, s.successor)), []int64{0})
	for _, planned := range topic.Tags {
		tag := s.successor(planned)
		// An heir that has a topic of its own takes the merged tag's bookmarks there.
		hasOwnTopic := tag != planned && slices.ContainsFunc(s.plan.Topics, func(other plannedTopic) bool {
			return slices.Contains(other.Tags, tag) && slices.Equal(other.Scope, topic.Scope)
		})
		if tag != 0 && !hasOwnTopic && !slices.Contains(tags, tag) && !slices.Contains(scope, tag) {
			tags = append(tags, tag)
		}
	}
	return tags, scope
}

// topicIsland returns what a topic is now. It is not shown if it is dismissed, has no tags left, or is drawn by a diagram.
func (s *mapState) topicIsland(topic plannedTopic) (found island, isShown bool) {
	tags, scope := s.followed(topic)
	found = island{id: topicIslandID(topic.ID), kind: TopicIsland, tags: without(tags, s.hidden), scope: without(scope, s.hidden)}
	found.name = s.topicName(topic, found.tags)
	_, hasStandIn := s.standIn(topic, found)
	return found, len(found.tags) > 0 && !hasStandIn && !s.choices.has(topicChoice(dismissedTopic, topic))
}

// standIn returns the diagram that a topic was kept as, or else one that draws all its tags.
func (s *mapState) standIn(topic plannedTopic, now island) (island, bool) {
	for _, diagram := range s.diagrams {
		drawsAll := len(now.tags) > 0 && slices.Equal(diagram.scope, now.scope) && len(without(now.tags, diagram.tags)) == 0
		if diagram.diagram == topic.Diagram || drawsAll {
			return diagram, true
		}
	}
	return island{}, false
}

// topicName returns the name that a person gave a topic, or else one that speaks only of tags as they are now.
func (s *mapState) topicName(topic plannedTopic, tags []int64) string {
	if name, isNamed := s.choices[topicChoice(namedTopic, topic)]; isNamed {
		return name
	}
	isOutdated := func(tag tagRow) bool { return s.names[tag.ID] != tag.Name || hasSorted(s.hidden, tag.ID) }
	if topic.Name != "" && !slices.ContainsFunc(topic.Naming, isOutdated) {
		return topic.Name
	}
	var naming []int64
	for _, planned := range topic.Naming {
		tag := s.successor(planned.ID)
		isStillHere := tag == planned.ID || slices.Contains(tags, tag)
		if isStillHere && !hasSorted(s.hidden, tag) && !slices.Contains(naming, tag) {
			naming = append(naming, tag)
		}
	}
	if len(naming) == 0 {
		naming = tags[:min(len(tags), tagsInName)]
	}
	names := mapped(naming, func(tag int64) string { return s.names[tag] })
	if len(names) > 1 && !slices.Contains(tags, naming[0]) { // it starts with its scope
		names = slices.Replace(names, 0, 2, names[0]+": "+names[1])
	}
	return shortened(strings.Join(names, ", "), maxDiagramName)
}
