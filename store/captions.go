package store

import (
	"context"
	"database/sql"
	"log/slog"
	"slices"

	"github.com/eulermark/eulermark/diagram/place"
	"github.com/eulermark/eulermark/store/internal/captions"
	"github.com/eulermark/eulermark/store/internal/subjects"
)

// crowded is the count from which a zone's titles no longer tell at a glance what is in it, even if all have a dot.
const crowded = 16

// mostCaptioned bounds an account's captions, since the zones that can be opened on a map have no end.
const mostCaptioned = 1000

// diagramCaptions is a diagram's captions as of one version of the library.
type diagramCaptions struct {
	captions.Memo
	version     int64
	tags, scope []string
}

// libraryCaptions is by diagram. Erasing forgets an account's at once.
type libraryCaptions map[int64]*diagramCaptions

func (z Zone) isCrowded() bool {
	return z.Count >= crowded || z.Count > z.Shown && z.Count >= captions.Smallest
}

// caption gives the crowded zones their captions.
func (v *View) caption(memo *captions.Memo) {
	for i, zone := range v.Zones {
		if zone.isCrowded() {
			v.Zones[i].Caption = slices.Clone(memo.Of(zoneKey(zone.Labels)))
		}
	}
}

// zonesToCaption leaves out the parked bookmarks and the tray, which are no zones to be told from.
func (v *View) zonesToCaption(crowds []place.Crowd) (zones []captions.Zone) {
	isDrawn := map[string]bool{}
	for _, zone := range v.Zones {
		isDrawn[zoneKey(zone.Labels)] = true
	}
	for _, crowd := range crowds {
		if key := zoneKey(crowd.Zone); isDrawn[key] {
			zones = append(zones, captions.Zone{Key: key, Tags: crowd.Zone, Members: crowd.Members})
		}
	}
	return zones
}

// captionChanged captions the view that a write has made, once that has let go of the write lock.
// The write stands even if this fails.
func (l *Library) captionChanged(ctx context.Context, view *View) {
	if !slices.ContainsFunc(view.Zones, Zone.isCrowded) {
		return
	}
	err := l.read(ctx, l.store.queues.queries, func(t *txn) error {
		s, err := t.loadDiagram(view.ID)
		if s == nil {
			return err
		}
		return t.caption(s, view, false)
	})
	if err != nil && ctx.Err() == nil {
		slog.Warn("captioning a diagram", "error", err)
	}
}

// caption captions a view in a read. Captions that small changes have outdated by and by are found again
// only for an opening, so that a drop neither waits for that nor changes what its zone says.
func (t *txn) caption(s *loadedDiagram, view *View, isOpening bool) (err error) {
	if !slices.ContainsFunc(view.Zones, Zone.isCrowded) {
		return nil
	}
	t.caches.captions.With(t.account, func(all *libraryCaptions) {
		if *all == nil || len(*all) > mostCaptioned {
			*all = libraryCaptions{}
		}
		if (*all)[s.ID] == nil {
			(*all)[s.ID] = new(diagramCaptions)
		}
		if err = (*all)[s.ID].update(t, s, view, isOpening); err != nil {
			delete(*all, s.ID)
			return
		}
		view.caption(&(*all)[s.ID].Memo)
	})
	return err
}

func (c *diagramCaptions) update(t *txn, s *loadedDiagram, view *View, isOpening bool) error {
	members, err := t.membership(s)
	if err != nil || members.version < c.version { // a later read has been here
		return err
	}
	since, err := t.changedSince(c.version, members.version)
	if err != nil {
		return err
	}
	zones, now := view.zonesToCaption(members.crowds(s)), s.summary()
	isStale, isOverdue := c.Note(zones, since.bookmarks)
	if !since.isKnown || !slices.Equal(c.tags, now.Tags) || !slices.Equal(c.scope, now.Scope) {
		c.Expire()
		isOverdue = true
	}
	c.version, c.tags, c.scope = members.version, now.Tags, now.Scope
	if isOverdue || isStale && isOpening {
		return c.Refresh(t.db.Statement.Context, zones, c.tags, c.scope, t.linksToCaption)
	}
	return nil
}

func (t *txn) linksToCaption(ids []int64) (map[int64]subjects.Link, error) {
	links := make(map[int64]subjects.Link, len(ids))
	return links, eachRow(t.bookmarksAmong(ids).Select("id, url, title, substr(description, 1, 400)"), func(rows *sql.Rows) error {
		var id int64
		var link subjects.Link
		err := rows.Scan(&id, &link.URL, &link.Title, &link.Description)
		links[id] = link
		return err
	})
}

// findCaptions reads nothing but the share. An earlier caption only breaks near ties, so it keeps no word of a withdrawn bookmark.
func (s *Shared) findCaptions(crowds []place.Crowd) error {
	if !slices.ContainsFunc(s.Zones, Zone.isCrowded) {
		return nil
	}
	err := s.captions.Refresh(context.Background(), s.zonesToCaption(crowds), s.Tags, s.Scope, func(ids []int64) (map[int64]subjects.Link, error) {
		links := make(map[int64]subjects.Link, len(ids))
		for _, id := range ids {
			b := s.Bookmarks[s.indexOf[id]]
			links[id] = subjects.Link{URL: b.URL, Title: b.Title, Description: b.Description}
		}
		return links, nil
	})
	s.caption(&s.captions)
	return err
}
