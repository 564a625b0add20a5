package store

import (
	"encoding/json"

	"github.com/eulermark/eulermark/store/internal/packing"
)

// mapPlan is what keeps a map still: its topics, and where its islands lie. It is stored as JSON, outside the history.
// Its tags are those that there were when it was made, and mapState says what has become of them.
type mapPlan struct {
	Topics    []plannedTopic
	LastTopic int // ids are not used twice

	// An island that is away keeps its place until another takes it.
	Places map[string]packing.Disc // by island
	Scale  packing.Scale

	// What the library was like, to tell how much it has changed.
	Bookmarks   int
	Tagged      int
	Strays      int           // the tagged bookmarks that the plan had no island for
	StraysTried int           // their number when topics for them were last looked for
	Passed      map[int64]int // the counts of the larger tags that it had no island for
}

// plannedTopic is a topic as it was found.
type plannedTopic struct {
	ID      int
	Name    string
	Naming  []tagRow // the tags that Name speaks of, as they were spelled
	Tags    []int64  // the most used first
	Scope   []int64  // sorted
	Count   int
	Diagram int64 `json:",omitempty"` // that it was kept as, which stands in for it while it exists
}

type mapPlanRow struct {
	AccountID int64 `gorm:"primaryKey;autoIncrement:false"`
	Revision  int64
	Plan      []byte
}

// loadMapPlan returns the revision 0 if there is no plan yet.
func (t *txn) loadMapPlan() (plan mapPlan, revision int64, err error) {
	row, err := findOne[mapPlanRow](t.ownRows(&mapPlanRow{}))
	if row == nil {
		return plan, 0, err
	}
	err = json.Unmarshal(row.Plan, &plan)
	return plan, row.Revision, err
}

func (t *txn) storeMapPlan(plan mapPlan, revision int64) error {
	encoded, err := json.Marshal(plan)
	if err != nil {
		return err
	}
	return t.db.Clauses(orReplace).Create(&mapPlanRow{AccountID: t.account, Revision: revision, Plan: encoded}).Error
}

// mapHeirRow says into which tag another was merged.
type mapHeirRow struct {
	TagID     int64 `gorm:"primaryKey;autoIncrement:false"`
	AccountID int64
	Heir      int64
}

// noteMapHeirs lets topics follow merged tags. It needs no undoing, since a tag that exists has no use for an heir.
func (t *txn) noteMapHeirs(heirs tagHeirs) error {
	rows := mapped(heirs.retired(), func(tag int64) mapHeirRow { return mapHeirRow{tag, t.account, heirs[tag]} })
	return t.db.Clauses(orReplace).CreateInBatches(rows, createBatch).Error
}

// mapHeirs returns the heirs of the tags that do not exist.
func (t *txn) mapHeirs() (tagHeirs, error) {
	var rows []mapHeirRow
	err := t.ownRows(&mapHeirRow{}).Where("NOT EXISTS (SELECT 1 FROM tags WHERE id = tag_id)").Find(&rows).Error
	heirs := make(tagHeirs, len(rows))
	for _, row := range rows {
		heirs[row.TagID] = row.Heir
	}
	return heirs, err
}
