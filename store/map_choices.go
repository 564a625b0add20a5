package store

import (
	"slices"
	"strings"
)

// The kinds of choice that a person makes about the map.
const (
	hiddenTag      = "hidden"
	namedTopic     = "named"
	dismissedTopic = "dismissed"
)

// choiceKey says what a choice is about. A topic is known by the tags that it was found with, so that its choices
// outlive the plan and can be exported.
type choiceKey struct {
	Kind  string
	Tags  string // an idList, sorted
	Scope string // likewise
}

// mapChoiceRow is a choice as stored. Steps hold it as JSON.
type mapChoiceRow struct {
	Key  choiceKey `gorm:"embedded"`
	Name string    `json:",omitempty"`
}

// mapChoices are a library's choices, each with its name if it has one.
type mapChoices map[choiceKey]string

func hiddenChoice(tag int64) choiceKey {
	return choiceKey{hiddenTag, idList([]int64{tag}), idList(nil)}
}

func topicChoice(kind string, topic plannedTopic) choiceKey {
	return choiceKey{kind, idList(distinct(topic.Tags)), idList(distinct(topic.Scope))}
}

func (k choiceKey) tags() []int64  { return idsIn(k.Tags) }
func (k choiceKey) scope() []int64 { return idsIn(k.Scope) }

func idsIn(list string) []int64 {
	ids, _ := parseIDs(strings.Trim(list, "[]")) // idList wrote it
	return ids
}

func (c mapChoices) has(key choiceKey) bool {
	_, isMade := c[key]
	return isMade
}

func (c mapChoices) hiddenTags() (tags []int64) {
	for key := range c {
		if key.Kind == hiddenTag {
			tags = append(tags, key.tags()...)
		}
	}
	slices.Sort(tags)
	return tags
}

func (t *txn) mapChoices() (mapChoices, error) {
	var rows []mapChoiceRow
	err := t.ownRows(&mapChoiceRow{}).Find(&rows).Error
	choices := make(mapChoices, len(rows))
	for _, row := range rows {
		choices[row.Key] = row.Name
	}
	return choices, err
}
