package store

import (
	"runtime"
	"testing"
)

func TestOthersWriteWhileAnAccountIsRemoved(t *testing.T) {
	f := newAccountFixture(t)
	ada := f.add("ada")
	f.ok(f.writer.Exec(`WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 50000)
		INSERT INTO steps (account_id, summary, undone_order, changes) SELECT ?, '', 0, x'00' FROM n`, ada.ID).Error)
	removed := make(chan error, 1)
	go func() { removed <- f.RemoveAccount(t.Context(), "ada") }()
	for left := int64(50000); left == 50000; runtime.Gosched() {
		f.ok(f.Library(f.owner.ID).write(t.Context(), func(t *txn) error {
			return t.db.Table("steps").Where("account_id = ?", ada.ID).Count(&left).Error
		}))
		if left == 0 {
			t.Error("no other write got a turn before the whole library had gone")
		}
	}
	f.ok(<-removed)
}
