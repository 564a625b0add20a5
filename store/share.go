package store

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"strings"
	"time"

	"gorm.io/gorm"
)

// ShareSettings describes a link to make.
type ShareSettings struct {
	Title   string    // the diagram's name if empty
	Frozen  bool      // show the diagram as it is now, and not as it changes
	Expires time.Time // zero for never
}

// Share is a link by which anyone can see a diagram.
type Share struct {
	ShareSettings
	ID       int64
	Key      string // the secret part of the link
	Added    time.Time
	State    string   // "active", "expired" or "suspended"
	Warnings []string // only from AddShare
}

// SharePreview is what a link would show, and what it would hide.
type SharePreview struct {
	Shared   *Shared
	Private  int // bookmarks that are hidden because they are private
	Local    int // and because they are links to files or apps
	Warnings []string
}

type shareRow struct {
	ID        int64
	AccountID int64
	DiagramID int64
	LinkKey   string
	Title     string
	Scope     string
	Added     int64
	Expires   int64
	Frozen    []byte
}

func (r shareRow) isExpired(now int64) bool { return r.Expires != 0 && r.Expires <= now }

// isSuspended reports whether the diagram is gone or its scope has changed. Deleting or merging
// a tag of the scope could otherwise make the link show more than was shared.
func (r shareRow) isSuspended(s *loadedDiagram) bool { return s == nil || idList(s.Scope) != r.Scope }

func (r shareRow) public(s *loadedDiagram, now int64) Share {
	share := Share{ID: r.ID, Key: r.LinkKey, Added: fromSeconds(r.Added), State: "active"}
	share.Title, share.Frozen = r.Title, len(r.Frozen) > 0
	if r.Expires != 0 {
		share.Expires = fromSeconds(r.Expires)
	}
	if r.isExpired(now) {
		share.State = "expired"
	} else if r.isSuspended(s) {
		share.State = "suspended"
	}
	return share
}

func (t *txn) sharesOf(diagramID int64) *gorm.DB {
	return t.ownRows(&shareRow{}).Where("diagram_id = ?", diagramID)
}

// Shares lists a diagram's links, oldest first.
func (l *Library) Shares(ctx context.Context, diagramID int64) ([]Share, error) {
	return query(ctx, l, func(t *txn) ([]Share, error) {
		s, err := t.requireDiagram(DiagramRef{ID: diagramID})
		if err != nil {
			return nil, err
		}
		var rows []shareRow
		err = t.sharesOf(diagramID).Select("id, link_key, title, scope, added, expires, substr(frozen, 1, 1) AS frozen").
			Order("id").Find(&rows).Error
		return mapped(rows, func(row shareRow) Share { return row.public(s, t.now) }), err
	})
}

// PreviewShare returns exactly what a link with these settings would show, and stores nothing.
func (l *Library) PreviewShare(ctx context.Context, diagramID int64, settings ShareSettings) (SharePreview, error) {
	return query(ctx, l, func(t *txn) (preview SharePreview, err error) {
		s, row, err := t.newShare(DiagramRef{ID: diagramID}, settings)
		if err != nil {
			return preview, err
		}
		content, hidden, err := t.shareContent(s)
		if err != nil {
			return preview, err
		}
		preview = SharePreview{Private: hidden.private, Local: hidden.local, Warnings: s.shareWarnings()}
		row.LinkKey = "" // no link serves a preview's icons
		preview.Shared, err = content.visitorView(t, row, settings.Frozen, nil)
		return preview, err
	})
}

// AddShare makes a link to a diagram. This is not a step in the history, so that a redo can never publish anything.
func (l *Library) AddShare(ctx context.Context, ref DiagramRef, settings ShareSettings) (share Share, err error) {
	err = l.write(ctx, func(t *txn) error {
		s, row, err := t.newShare(ref, settings)
		if err != nil {
			return err
		}
		if err := checkRoom(t.sharesOf(s.ID), maxShares, "a diagram can have at most %d links; revoke one first"); err != nil {
			return err
		}
		revocable := t.ownRows(&shareRow{}).Where("diagram_id IN (?)", t.ownRows(&diagramRow{}).Select("id"))
		if err := checkRoom(revocable, maxAccountShares, "an account can have at most %d links; revoke one first"); err != nil {
			return err
		}
		if settings.Frozen {
			content, _, err := t.shareContent(s)
			if err != nil {
				return err
			}
			if row.Frozen, err = json.Marshal(content); err != nil {
				return err
			}
		}
		err = t.db.Create(&row).Error
		share = row.public(s, t.now)
		share.Warnings = s.shareWarnings()
		return err
	})
	return share, err
}

// RevokeShare ends a link for good.
func (l *Library) RevokeShare(ctx context.Context, ref DiagramRef, shareID int64) error {
	return l.write(ctx, func(t *txn) error {
		if ref.Revision != nil { // otherwise the diagram need not exist: an undo could bring it back with its links
			if _, err := t.requireDiagram(ref); err != nil {
				return err
			}
		}
		deleted := t.sharesOf(ref.ID).Where("id = ?", shareID).Delete(nil)
		if deleted.Error != nil || deleted.RowsAffected == 0 {
			return cmp.Or(deleted.Error, refuse(NotFound, "this diagram has no link %d", shareID))
		}
		return t.raiseVersion() // which closes the visitors' streams
	})
}

func (t *txn) newShare(ref DiagramRef, settings ShareSettings) (s *loadedDiagram, row shareRow, err error) {
	if s, err = t.requireDiagram(ref); err != nil {
		return nil, row, err
	}
	row = shareRow{AccountID: t.account, DiagramID: s.ID, LinkKey: rand.Text(), Scope: idList(s.Scope), Added: t.now}
	if !settings.Expires.IsZero() {
		if row.Expires = secondsOr(settings.Expires, 0); row.Expires <= t.now {
			return nil, row, invalid("expires", "the link would have expired already")
		}
	}
	row.Title, err = diagramName(cmp.Or(strings.TrimSpace(settings.Title), s.Name))
	return s, row, err
}

func (s *loadedDiagram) shareWarnings() (warnings []string) {
	for _, name := range s.names.sorted(tagIDs(s.tags)) {
		if strings.HasPrefix(name, ".") {
			warnings = append(warnings, "The tag "+quoted(name)+" starts with a dot, which in Pinboard means private. Visitors will see it and its bookmarks.")
		}
	}
	return warnings
}
