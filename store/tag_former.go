package store

import (
	"slices"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// formerTagRow is what became of a deleted tag. It counts only while no tag has its id: an undo may bring the tag back.
type formerTagRow struct {
	ID        int64 `gorm:"autoIncrement:false"` // the id that the tag had
	AccountID int64
	Name      string
	NameKey   string
	Heir      int64 // the tag that it was merged into, or that took its name; 0 if none
}

func (t *txn) hasTrash() (bool, error) { return exists(t.ownRows(&trashRow{})) }

// noteFormerTags records the tags that are deleted, and the new tags that take their names,
// so that bookmarks in the trash can be restored with the right tags, and folders follow a merge.
func (t *txn) noteFormerTags(edits []edit[tagRow]) error {
	var made, deleted []tagRow
	for _, e := range edits {
		if e.Before == nil {
			made = append(made, *e.After)
		} else if e.After == nil {
			deleted = append(deleted, *e.Before)
		}
	}
	if len(made)+len(deleted) == 0 {
		return nil
	}
	isNeeded, err := t.hasTrash()
	if err == nil && !isNeeded {
		isNeeded, err = exists(t.ownRows(&folderRow{}))
	}
	if err != nil || !isNeeded {
		return err
	}
	// An import can make thousands of tags, and GORM cannot update many rows at once, each with values of its own.
	err = execEach(t, "UPDATE former_tags SET heir = ?1 WHERE account_id = ?2 AND name_key = ?3 AND heir = 0 AND id <> ?1", made,
		func(row tagRow) []any { return []any{row.ID, t.account, identity.TagKey(row.Name)} })
	if err != nil {
		return err
	}
	former := mapped(deleted, func(row tagRow) formerTagRow {
		return formerTagRow{ID: row.ID, AccountID: t.account, Name: row.Name, NameKey: identity.TagKey(row.Name)}
	})
	// A row that exists keeps its heir, since this may be the redo of a merge.
	return t.db.Clauses(orUpdate("name", "name_key")).CreateInBatches(former, createBatch).Error
}

// noteHeirs records the tags that the deleted tags were merged into.
func (t *txn) noteHeirs(heirs tagHeirs) error {
	// Merging all twins retires hundreds of tags, and GORM cannot update many rows at once, each with values of its own.
	return execEach(t, "UPDATE former_tags SET heir = ? WHERE id = ? AND account_id = ?", heirs.retired(),
		func(tag int64) []any { return []any{heirs[tag], tag, t.account} })
}

// forgetFormerTags deletes the records of former tags if the trash is empty. Folders need only the heirs, without names.
func (t *txn) forgetFormerTags() error {
	if has, err := t.hasTrash(); err != nil || has {
		return err
	}
	err := t.ownRows(&formerTagRow{}).Where("heir = 0 OR NOT EXISTS (?)", t.ownRows(&folderRow{}).Select("1")).Delete(nil).Error
	if err != nil {
		return err
	}
	return t.ownRows(&formerTagRow{}).Where("name <> ''").Updates(map[string]any{"name": "", "name_key": ""}).Error
}

// successors maps tags to what they are now, after any renames and merges. For one that
// was deleted it gives the last name and the id 0. A tag of which nothing is known is left out.
func (t *txn) successors(ids []int64) (map[int64]tagRow, error) {
	existing, former, asked := tagNames{}, map[int64]formerTagRow{}, map[int64]bool{0: true}
	ids = distinct(ids)
	for next := slices.Clone(ids); len(next) > 0; {
		rows, err := t.tagRows(next)
		if err != nil {
			return nil, err
		}
		var gone []formerTagRow
		if err := t.ownRows(&formerTagRow{}).Where("id"+inIDs, idList(next)).Find(&gone).Error; err != nil {
			return nil, err
		}
		for _, row := range rows {
			existing[row.ID] = row.Name
		}
		next = nil
		for _, tag := range gone {
			if former[tag.ID] = tag; !asked[tag.Heir] {
				asked[tag.Heir], next = true, append(next, tag.Heir)
			}
		}
	}
	found := make(map[int64]tagRow, len(ids))
	for _, id := range ids {
		heir := id
		for range len(former) + 1 { // undone merges can leave a circle of heirs
			if existing.has(heir) {
				found[id] = tagRow{ID: heir, Name: existing[heir]}
				break
			}
			tag, isKnown := former[heir]
			if !isKnown {
				break
			}
			found[id], heir = tagRow{Name: tag.Name}, tag.Heir
		}
	}
	return found, nil
}
