package store

import (
	"gorm.io/gorm"
	"gorm.io/gorm/clause"
)

// model is a row type as GORM knows it. Migrations make the tables, so a model needs only the columns that Go reads or writes.
//
// Give Model an empty row: GORM turns a primary key that is set into a condition. Change columns
// with Update or a map, because Updates with a struct skips zero values. Avoid Save, which ignores
// the account's scope and inserts the row if it finds none.
type model interface{ TableName() string }

func (accountRow) TableName() string       { return "accounts" }
func (tokenRow) TableName() string         { return "tokens" }
func (memberRow) TableName() string        { return "members" }
func (invitationRow) TableName() string    { return "invitations" }
func (invitationBarRow) TableName() string { return "invitation_bars" }
func (bookmarkRow) TableName() string      { return "bookmarks" }
func (tagRow) TableName() string           { return "tags" }
func (taggingRow) TableName() string       { return "taggings" }
func (formerTagRow) TableName() string     { return "former_tags" }
func (rejectionRow) TableName() string     { return "rejections" }
func (folderRow) TableName() string        { return "folders" }
func (filingRow) TableName() string        { return "filings" }
func (diagramRow) TableName() string       { return "diagrams" }
func (scopeRow) TableName() string         { return "scopes" }
func (curveRow) TableName() string         { return "curves" }
func (pinRow) TableName() string           { return "pins" }
func (searchRow) TableName() string        { return "searches" }
func (searchTagRow) TableName() string     { return "search_tags" }
func (untaggingRow) TableName() string     { return "untaggings" }
func (linkCheckRow) TableName() string     { return "link_checks" }
func (linkQueueRow) TableName() string     { return "link_queue" }
func (linkResultRow) TableName() string    { return "link_results" }
func (iconRow) TableName() string          { return "icons" }
func (mapPlanRow) TableName() string       { return "map_plans" }
func (mapChoiceRow) TableName() string     { return "map_choices" }
func (mapHeirRow) TableName() string       { return "map_heirs" }
func (mapDrawingRow) TableName() string    { return "map_drawings" }
func (stepRow) TableName() string          { return "steps" }
func (activityRow) TableName() string      { return "activity" }
func (versionRow) TableName() string       { return "versions" }
func (trashRow) TableName() string         { return "trash" }
func (erasureRow) TableName() string       { return "erasures" }
func (shareRow) TableName() string         { return "shares" }
func (connectionRow) TableName() string    { return "connections" }
func (syncLinkRow) TableName() string      { return "sync_links" }
func (syncSpellingRow) TableName() string  { return "sync_spellings" }
func (syncRunRow) TableName() string       { return "sync_runs" }

// withAccount is for inserting a row whose type has no AccountID, because steps store that type as JSON.
type withAccount[Row model] struct {
	Row       Row `gorm:"embedded"`
	AccountID int64
}

func (w withAccount[Row]) TableName() string { return w.Row.TableName() }

// createBatch is how many rows go in one INSERT. It keeps well below SQLite's limit of 32,766 variables.
const createBatch = 200

// orReplace makes an INSERT overwrite the row that has the same key.
var orReplace = clause.Insert{Modifier: "OR REPLACE"}

// orUpdate makes an INSERT whose id is taken update these columns instead.
func orUpdate(columns ...string) clause.OnConflict {
	return clause.OnConflict{Columns: []clause.Column{{Name: "id"}}, DoUpdates: clause.AssignmentColumns(columns)}
}

// queryScope is a reusable condition for GORM's Scopes. It has nothing to do with a diagram's scope.
type queryScope = func(*gorm.DB) *gorm.DB

// ofAccount keeps a query to one account's rows.
func ofAccount(id int64) queryScope {
	return func(db *gorm.DB) *gorm.DB {
		return db.Where(clause.Eq{Column: clause.Column{Table: clause.CurrentTable, Name: "account_id"}, Value: id})
	}
}

// ofConnections keeps a query to the rows of the connections that another query finds.
func ofConnections(connections *gorm.DB) queryScope {
	ids := connections.Select("id")
	return func(db *gorm.DB) *gorm.DB { return db.Where("connection_id IN (?)", ids) }
}

// ownRows starts a query on the account's rows of a table that has an account_id.
func (t *txn) ownRows(table model) *gorm.DB {
	return t.db.Model(table).Scopes(ofAccount(t.account))
}

// ownRowsAmong is ownRows for the rows whose primary key, in the given column, is one of ids.
func (t *txn) ownRowsAmong(table model, column string, ids []int64) *gorm.DB {
	// The plus keeps SQLite from walking the account's index instead of looking up the ids.
	return t.db.Model(table).Where("+account_id = ? AND "+column+inIDs, t.account, idList(ids))
}

// ownAccount starts a query on the account's row in the table of accounts.
func (t *txn) ownAccount() *gorm.DB {
	return t.db.Model(&accountRow{}).Where("id = ?", t.account)
}
