package store

import (
	"encoding/json"

	"gorm.io/gorm/clause"
)

// keptDrawings is how many drawings of opened zones and former islands an account keeps, beside those of its islands.
const keptDrawings = 1000

// mapDrawingRow holds the curves of an island or an opened zone.
type mapDrawingRow struct {
	ID        int64
	AccountID int64
	Subject   string
	Curves    []byte // JSON of curveRows
}

func drawingSubject(scope, tags []int64) string {
	return idList(distinct(scope)) + idList(distinct(tags))
}

// keptCurves returns the curves that were laid out for some tags in a scope. They may be none, or fewer than the tags.
func (t *txn) keptCurves(scope, tags []int64) (curves []curveRow, isKept bool, err error) {
	row, err := findOne[mapDrawingRow](t.ownRows(&mapDrawingRow{}).Where("subject = ?", drawingSubject(scope, tags)))
	if row == nil {
		return nil, false, err
	}
	err = json.Unmarshal(row.Curves, &curves)
	return curves, err == nil, err
}

// keepCurves stores the curves that were laid out for some tags in a scope, unless it has some already.
// It makes no step and no new version, so it belongs in Library.write.
func (t *txn) keepCurves(scope, tags []int64, curves []curveRow) error {
	encoded, err := json.Marshal(curves)
	if err != nil {
		return err
	}
	row := mapDrawingRow{AccountID: t.account, Subject: drawingSubject(scope, tags), Curves: encoded}
	if err := t.db.Clauses(clause.OnConflict{DoNothing: true}).Create(&row).Error; err != nil {
		return err
	}
	return t.forgetOldDrawings(keptDrawings)
}

// forgetOldDrawings deletes all but the latest drawings and those of topics.
func (t *txn) forgetOldDrawings(latest int) error {
	last, err := findOne[mapDrawingRow](t.ownRows(&mapDrawingRow{}).Select("id").Order("id DESC").Offset(latest))
	if last == nil {
		return err
	}
	islands, err := t.islands()
	if err != nil {
		return err
	}
	inUse := mapped(islands, func(i island) string { return drawingSubject(i.scope, i.tags) })
	return t.ownRows(&mapDrawingRow{}).Where("id <= ? AND subject NOT IN ?", last.ID, inUse).Delete(nil).Error
}
