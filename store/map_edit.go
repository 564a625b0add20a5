package store

import (
	"context"
	"slices"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// HideTags keeps tags out of the map's topics, or lets them back in. Diagrams still draw them.
func (l *Library) HideTags(ctx context.Context, names []string, hidden bool) (Step, error) {
	if len(names) == 0 {
		return Step{}, invalid("tags", "name at least one tag")
	}
	if err := checkListLength("tags", len(names), maxTags); err != nil {
		return Step{}, err
	}
	return l.change(ctx, func(t *txn) error {
		choices, err := t.mapChoices()
		if err != nil {
			return err
		}
		var what string
		for _, name := range identity.SplitTags(names) {
			tag, err := t.tagRowByName(name)
			if err != nil {
				return err
			}
			if tag == nil {
				return refuse(NotFound, "there is no tag %s", quoted(shortened(name, maxDiagramName)))
			}
			if key := hiddenChoice(tag.ID); choices.has(key) != hidden {
				what = quoted(tag.Name)
				if err := t.setMapChoice(choices, key, key.rowIf(hidden)); err != nil {
					return err
				}
			}
		}
		if count := len(t.done.MapChoices); count > 1 {
			what = plural(count, "tag")
		}
		if t.summary = "Show " + what + " on the map"; hidden {
			t.summary = "Hide " + what + " from the map"
		}
		return nil
	})
}

func (k choiceKey) rowIf(isMade bool) *mapChoiceRow {
	if !isMade {
		return nil
	}
	return &mapChoiceRow{Key: k}
}

// RenameIsland renames a topic, which then outlasts every new plan, or a diagram.
func (l *Library) RenameIsland(ctx context.Context, id, name string) (Step, error) {
	found, err := query(ctx, l, func(t *txn) (island, error) { return t.island(id) })
	if err != nil {
		return Step{}, err
	}
	if found.kind == DiagramIsland {
		_, step, err := l.RenameDiagram(ctx, DiagramRef{ID: found.diagram}, name)
		return step, err
	}
	return l.changeTopic(ctx, id, "renamed", func(t *txn, s *mapState, topic plannedTopic, old string) error {
		name, err := typedName("topic", name)
		if err != nil || name == old {
			return err
		}
		key := topicChoice(namedTopic, topic)
		t.summary = "Rename the topic " + quoted(old) + " to " + quoted(name)
		return t.setMapChoice(s.choices, key, &mapChoiceRow{key, name})
	})
}

// DismissTopic takes a topic off the map, or brings it back. Its tags make no other topic meanwhile.
func (l *Library) DismissTopic(ctx context.Context, id string, dismissed bool) (Step, error) {
	return l.changeTopic(ctx, id, "dismissed or brought back", func(t *txn, s *mapState, topic plannedTopic, name string) error {
		if t.summary = "Restore the topic " + quoted(name); dismissed {
			t.summary = "Dismiss the topic " + quoted(name)
		}
		key := topicChoice(dismissedTopic, topic)
		return t.setMapChoice(s.choices, key, key.rowIf(dismissed))
	})
}

func (l *Library) changeTopic(ctx context.Context, id, verb string, action func(t *txn, s *mapState, topic plannedTopic, name string) error) (Step, error) {
	return l.change(ctx, func(t *txn) error {
		s, err := t.mapState()
		if err != nil {
			return err
		}
		topic, err := s.requireTopic(id, verb)
		if err != nil {
			return err
		}
		found, _ := s.topicIsland(*topic)
		return action(t, s, *topic, found.name)
	})
}

// requireTopic returns a topic that is on the map or dismissed, as it stands in the plan.
func (s *mapState) requireTopic(id, verb string) (*plannedTopic, error) {
	for i, topic := range s.plan.Topics {
		if topicIslandID(topic.ID) != id {
			continue
		}
		if _, isShown := s.topicIsland(topic); isShown || s.choices.has(topicChoice(dismissedTopic, topic)) {
			return &s.plan.Topics[i], nil
		}
	}
	islands := s.islands()
	if i := slices.IndexFunc(islands, func(i island) bool { return i.id == id }); i >= 0 {
		return nil, refuse(Invalid, "%s is not a topic, so it cannot be %s", quoted(islands[i].name), verb)
	}
	return nil, noSuchIsland(id)
}
