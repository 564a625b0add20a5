package store

import (
	"cmp"
	"context"
	"errors"
	"time"

	"gorm.io/gorm"
)

// The kinds of service that a connection can reach.
const (
	KindPinboard = "pinboard"
	KindLinkding = "linkding"
	KindKarakeep = "karakeep"
)

// The directions in which a connection carries changes.
const (
	ModePull = "pull"
	ModePush = "push"
	ModeBoth = "both"
)

// Connection ties a library to an account at a bookmarking service. It never holds the token.
type Connection struct {
	ID        int64
	Name      string        // unique in the library; the kind if left empty
	Kind      string        // KindPinboard, KindLinkding or KindKarakeep
	BaseURL   string        // for Pinboard, empty means pinboard.in
	Mode      string        // ModePull, ModePush or ModeBoth, which is the default
	Every     time.Duration // between scheduled runs, at least five minutes; 0 for on demand
	Deletions bool          // whether deletions travel
	Publish   bool          // whether a bookmark that is not private here is created public there

	// The store sets these, and ignores them in what it is given.
	PushApproved bool
	Running      bool // in any process
	LastRun      *SyncRun
}

type connectionRow struct {
	ID           int64
	AccountID    int64
	Name         string
	Kind         string
	BaseURL      string
	Token        string
	Mode         string
	Every        int64
	Deletions    bool
	Publish      bool
	PushApproved bool
	LastStarted  int64
	LeaseKey     string
	LeaseExpires int64
	AuthorID     int64 // who gave the token
}

// errTokenForgotten is for a connection that stopSyncs has stopped.
var errTokenForgotten = refuse(Conflict, "the member who gave this connection its token can no longer edit the library; edit the connection and enter a token")

// Connections returns the library's connections, oldest first.
func (l *Library) Connections(ctx context.Context) ([]Connection, error) {
	return query(ctx, l, func(t *txn) ([]Connection, error) {
		var rows []connectionRow
		err := t.ownRows(&connectionRow{}).Order("id").Find(&rows).Error
		all := make([]Connection, len(rows))
		for i := 0; i < len(rows) && err == nil; i++ {
			all[i], err = t.connection(rows[i])
		}
		return all, err
	})
}

// Connection returns one connection.
func (l *Library) Connection(ctx context.Context, id int64) (Connection, error) {
	return query(ctx, l, func(t *txn) (Connection, error) {
		row, err := t.requireConnection(id)
		if err != nil {
			return Connection{}, err
		}
		return t.connection(row)
	})
}

// ConnectionToken returns the token to send to a connection's service. It is not for showing.
func (l *Library) ConnectionToken(ctx context.Context, id int64) (string, error) {
	return query(ctx, l, func(t *txn) (string, error) {
		row, err := t.requireConnection(id)
		if err == nil && row.Token == "" {
			err = errTokenForgotten
		}
		return row.Token, err
	})
}

// AddConnection stores a connection. It does not contact the service.
func (l *Library) AddConnection(ctx context.Context, c Connection, token string) (Connection, error) {
	added, _, err := perform(ctx, l, func(t *txn) (Connection, error) {
		c, token, err := checkConnection(c, token)
		if err != nil {
			return Connection{}, err
		}
		if err := checkRoom(t.ownRows(&connectionRow{}), maxConnections, "an account can have at most %d connections; remove one first"); err != nil {
			return Connection{}, err
		}
		return t.saveConnection(connectionRow{AccountID: t.account, AuthorID: t.author}, c, token)
	})
	return added, err
}

// EditConnection changes the connection c.ID, and stops its run if one is under way. An empty
// token keeps the stored one. A new kind or base URL needs the token again, so that a stored token
// never goes to another server, and forgets what was synced and that pushing was approved.
// In a team library only the member who gave the token can let it do more than before.
func (l *Library) EditConnection(ctx context.Context, c Connection, token string) (Connection, error) {
	edited, _, err := perform(ctx, l, func(t *txn) (Connection, error) {
		row, err := t.requireConnection(c.ID)
		if err != nil {
			return Connection{}, err
		}
		c, checkedToken, err := checkConnection(c, cmp.Or(token, row.Token))
		if err != nil {
			return Connection{}, err
		}
		if c.Kind != row.Kind || c.BaseURL != row.BaseURL {
			if token == "" {
				return Connection{}, invalid("token", "a new service or address needs the token again")
			}
			row.PushApproved, row.LastStarted = false, 0
			for _, table := range []model{&syncLinkRow{}, &syncSpellingRow{}} {
				if err := t.ofConnection(table, row.ID).Delete(nil).Error; err != nil {
					return Connection{}, err
				}
			}
		}
		if token != "" {
			row.AuthorID = t.author
		} else if t.author != t.account && t.author != row.AuthorID && c.allowsMoreThan(row) {
			return Connection{}, invalid("token", "another member gave this token, so a new direction, deletions or publishing need the token again")
		}
		row.LeaseKey = "" // the lease stays taken until the run has noticed
		return t.saveConnection(row, c, checkedToken)
	})
	return edited, err
}

// allowsMoreThan reports whether the settings would read or change more at the service than the stored ones.
func (c Connection) allowsMoreThan(stored connectionRow) bool {
	return c.Mode != stored.Mode && stored.Mode != ModeBoth || c.Deletions && !stored.Deletions || c.Publish && !stored.Publish
}

// RemoveConnection deletes a connection with its token, state and reports. Bookmarks stay, on both sides.
func (l *Library) RemoveConnection(ctx context.Context, id int64) error {
	return l.write(ctx, func(t *txn) error {
		if _, err := t.requireConnection(id); err != nil {
			return err
		}
		return t.ownRows(&connectionRow{}).Where("id = ?", id).Delete(nil).Error
	})
}

func (t *txn) saveConnection(row connectionRow, c Connection, token string) (Connection, error) {
	row.Name, row.Kind, row.BaseURL, row.Token, row.Mode = c.Name, c.Kind, c.BaseURL, token, c.Mode
	row.Every, row.Deletions, row.Publish = int64(c.Every/time.Second), c.Deletions, c.Publish
	err := t.storeConnection(&row)
	if errors.Is(err, gorm.ErrDuplicatedKey) {
		err = invalid("name", "there is already a connection called %s", quoted(c.Name))
	}
	if err != nil {
		return Connection{}, err
	}
	return t.connection(row)
}

// storeConnection inserts a new connection, or updates every column of an existing one.
func (t *txn) storeConnection(row *connectionRow) error {
	if row.ID == 0 {
		return t.db.Create(row).Error
	}
	return t.ownRows(&connectionRow{}).Where("id = ?", row.ID).Select("*").Omit("id").Updates(row).Error
}

func (t *txn) requireConnection(id int64) (connectionRow, error) {
	row, err := findOne[connectionRow](t.ownRows(&connectionRow{}).Where("id = ?", id))
	if row == nil {
		return connectionRow{}, cmp.Or(err, refuse(NotFound, "there is no connection %d", id))
	}
	return *row, nil
}

// ofConnection starts a query on a table that has a connection_id, for one of the account's connections.
func (t *txn) ofConnection(table model, id int64) *gorm.DB {
	return t.db.Model(table).Where("connection_id = (?)", t.ownRows(&connectionRow{}).Select("id").Where("id = ?", id))
}

func (t *txn) connection(row connectionRow) (Connection, error) {
	c := Connection{
		ID: row.ID, Name: row.Name, Kind: row.Kind, BaseURL: row.BaseURL, Mode: row.Mode,
		Every: time.Duration(row.Every) * time.Second, Deletions: row.Deletions, Publish: row.Publish,
		PushApproved: row.PushApproved, Running: row.LeaseExpires > t.now,
	}
	runs, err := t.syncRuns(row, 1)
	if len(runs) > 0 {
		c.LastRun = &runs[0]
	}
	return c, err
}
