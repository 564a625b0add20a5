package store

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// What a file may say about the map. Each topic is laid out when it is looked at.
const (
	maxSavedTopics = 1000
	maxTopicTags   = 32
)

// SavedMap is what a person chose about the map, as a file holds it. The rest of a map is derived.
type SavedMap struct {
	Hidden []string
	Topics []SavedTopic
}

// SavedTopic is a topic that a person named or dismissed.
type SavedTopic struct {
	Name        string // empty unless it was named
	Tags, Scope []string
	Dismissed   bool
}

// Map returns the choices about a whole library's map. A part of a library has none.
func (s *Snapshot) Map() (SavedMap, error) {
	if !s.filter.takesAll() {
		return SavedMap{}, nil
	}
	state, err := s.txn.mapState()
	if err != nil {
		return SavedMap{}, err
	}
	saved := SavedMap{Hidden: state.names.sorted(state.hidden)}
	for _, topic := range state.chosenTopics() {
		if tags, scope := state.followed(topic); len(tags) > 0 {
			saved.Topics = append(saved.Topics, SavedTopic{
				Name: state.choices[topicChoice(namedTopic, topic)], Dismissed: state.choices.has(topicChoice(dismissedTopic, topic)),
				Tags: state.names.sorted(tags), Scope: state.names.sorted(scope),
			})
		}
	}
	// Ids differ from one library to another, so they must not decide the order.
	slices.SortFunc(saved.Topics, func(a, b SavedTopic) int {
		return cmp.Or(slices.Compare(a.Scope, b.Scope), slices.Compare(a.Tags, b.Tags))
	})
	return saved, nil
}

// importMap adds a batch's choices. It passes over a topic about which the library has one.
func (r *importRun) importMap(saved SavedMap) error {
	if len(saved.Hidden)+len(saved.Topics) == 0 {
		return nil
	}
	state, err := r.mapState()
	if err != nil {
		return err
	}
	known := map[string]bool{}
	for _, topic := range state.chosenTopics() {
		tags, scope := state.followed(topic)
		known[drawingSubject(scope, tags)] = true
	}
	var rows []*mapChoiceRow
	for _, tag := range r.tagIDs(saved.Hidden) {
		rows = append(rows, &mapChoiceRow{Key: hiddenChoice(tag)})
	}
	for _, entry := range saved.Topics {
		name, fault := checkSavedTopic(entry, len(known))
		if fault != nil {
			r.skip(cmp.Or(entry.Name, "a topic of the map"), fault)
			continue
		}
		topic := plannedTopic{Tags: r.tagIDs(entry.Tags), Scope: r.tagIDs(entry.Scope)}
		subject := drawingSubject(topic.Scope, topic.Tags)
		if known[subject] || len(topic.Tags) == 0 {
			continue
		}
		if known[subject] = true; name != "" {
			rows = append(rows, &mapChoiceRow{topicChoice(namedTopic, topic), name})
		}
		if entry.Dismissed {
			rows = append(rows, &mapChoiceRow{Key: topicChoice(dismissedTopic, topic)})
		}
	}
	for _, row := range rows {
		if err := r.setMapChoice(state.choices, row.Key, row); err != nil {
			return err
		}
	}
	return r.storeNewTags()
}

// checkSavedTopic returns the topic's name, if it has one, or why it cannot be stored beside so many others.
func checkSavedTopic(saved SavedTopic, others int) (string, error) {
	switch tags := len(identity.SplitTags(saved.Tags)); {
	case tags == 0 || tags > maxTopicTags:
		return "", fmt.Errorf("a topic has from 1 to %d tags", maxTopicTags)
	case len(identity.SplitTags(saved.Scope)) > maxScope:
		return "", errScopeTooLong
	case others >= maxSavedTopics:
		return "", fmt.Errorf("a map can have at most %d named and dismissed topics", maxSavedTopics)
	case saved.Name == "":
		return "", nil
	}
	return typedName("topic", saved.Name)
}
