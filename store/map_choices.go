package store

import (
	"maps"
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

// chosenTopics returns the tags and scope of each topic that is named or dismissed, always in the same order.
func (s *mapState) chosenTopics() []plannedTopic {
	bySubject := map[string]plannedTopic{}
	for key := range s.choices {
		if key.Kind != hiddenTag {
			bySubject[key.Scope+key.Tags] = plannedTopic{Tags: key.tags(), Scope: key.scope()}
		}
	}
	return mapped(slices.Sorted(maps.Keys(bySubject)), func(subject string) plannedTopic { return bySubject[subject] })
}

// row returns nil for a choice that has not been made.
func (c mapChoices) row(key choiceKey) *mapChoiceRow {
	if !c.has(key) {
		return nil
	}
	return &mapChoiceRow{key, c[key]}
}

// setMapChoice makes, changes or, given nil, takes back a choice, and keeps current up to date.
func (t *txn) setMapChoice(current mapChoices, key choiceKey, after *mapChoiceRow) error {
	before := current.row(key)
	if sameRow(before, after) {
		return nil
	}
	t.done.MapChoices = append(t.done.MapChoices, edit[mapChoiceRow]{Before: before, After: after})
	if after == nil {
		delete(current, key)
		return t.ownRows(&mapChoiceRow{}).Where("kind = ? AND tags = ? AND scope = ?", key.Kind, key.Tags, key.Scope).Delete(nil).Error
	}
	current[key] = after.Name
	return t.db.Clauses(orReplace).Create(&withAccount[mapChoiceRow]{*after, t.account}).Error
}

func (r *reversal) revertMapChoices() error {
	if len(r.step.MapChoices) == 0 {
		return nil
	}
	current, err := r.mapChoices()
	if err != nil {
		return err
	}
	for _, e := range slices.Backward(r.step.MapChoices) {
		key := e.row().Key
		if now := current.row(key); sameRow(now, e.After) {
			if err := r.setMapChoice(current, key, e.Before); err != nil {
				return err
			}
		} else if now != nil && !sameRow(now, e.Before) {
			r.leave("The topic %s has been renamed since, and keeps that name.", quoted(now.Name))
		}
	}
	return nil
}
