package syncer

import "github.com/eulermark/eulermark/store"

// pullOne brings a pair's link up to date, and returns the change to our bookmark: two nils for none.
func (p *pass) pullOne(b *pair) (before, after *store.Bookmark) {
	if b.remote == nil {
		return p.pullAbsence(b), nil
	}
	remote := recordValues(*b.remote)
	if l := b.link; l != nil && l.Sending != nil && (l.Sending.Create || l.RemoteID == b.remote.ID) {
		p.settle(l, remote)
		l.attach(*b.remote)
	}
	known := b.link != nil && b.link.RemoteID == b.remote.ID
	switch {
	case b.local != nil:
		return p.pullInto(b, b)
	case known && b.movedTo != nil:
		if p.pulls {
			return p.pullInto(b, b.movedTo)
		}
	case known && !p.outlivesDeletion(b):
	case p.pulls:
		b.link = &link{Uncrawled: b.remote.Uncrawled}
		b.link.attach(*b.remote)
		b.local = new(p.adopt(b.link, remote).bookmark())
		b.local.Added = b.remote.Added
		return nil, b.local
	}
	return nil, nil
}

// outlivesDeletion tells whether a record whose bookmark was deleted here comes back, for having been edited there.
func (p *pass) outlivesDeletion(b *pair) bool {
	edited := p.editedThere(b.link, *b.remote)
	if edited && p.deletions && p.pulls && p.pushes && !b.link.Parted {
		p.report.note("Bookmarks that were deleted here but edited there were brought back.")
		return true
	}
	b.link.Parted = b.link.Parted || edited || !p.deletions || !p.pushes
	return false
}

// pullInto merges a pair's record into the bookmark of the holder, which is the same pair unless our URL was edited.
func (p *pass) pullInto(b, holder *pair) (before, after *store.Bookmark) {
	local, remote := bookmarkValues(*holder.local), recordValues(*b.remote)
	merged := local
	var conflicts []store.SyncConflict
	// A bookmark that was saved anew on either side has no common past with the other.
	if l := b.link; l == nil || l.RemoteID != b.remote.ID || l.LocalID != holder.local.ID || l.Parted && l.Created != b.remote.Added.Unix() {
		b.link = &link{LocalID: holder.local.ID, Hidden: l != nil && l.Hidden && l.RemoteID == b.remote.ID}
		merged, conflicts = p.meet(b.link, local, remote)
		p.conflicts(conflicts)
	}
	b.link.attach(*b.remote)
	if b == holder {
		b.link.Parted = false
	}
	p.resumePrivacy(b.link, merged, remote)
	p.conflicts(p.resistScraping(b.link, merged, *b.remote))
	b.link.Uncrawled = b.remote.Uncrawled
	if p.pulls {
		merged, conflicts = p.pull(b.link, merged, remote)
		p.conflicts(conflicts)
		if b == holder {
			p.followURL(b, &merged)
		}
	}
	if differences(local, merged) == "" {
		return nil, nil
	}
	before, after = holder.local, new(merged.bookmark())
	after.ID, after.Added, holder.local = before.ID, before.Added, after
	return before, after
}

// followURL gives our bookmark a URL that was edited there, unless ours was edited too or another bookmark has it.
func (p *pass) followURL(b *pair, local *values) {
	l, url := b.link, b.remote.URL
	switch key := store.URLKey(url); {
	case key == store.URLKey(l.There.URL):
	case key == b.key:
		l.Here.URL, l.There.URL = local.URL, url
	case p.byKey[key] == nil && b.key == store.URLKey(l.Here.URL):
		local.URL, l.Here.URL, l.There.URL, b.key, p.byKey[key] = url, url, url, key, b
	}
}

// pullAbsence handles a pair without a record, and returns our bookmark if that is to be deleted.
func (p *pass) pullAbsence(b *pair) (doomed *store.Bookmark) {
	l := b.link
	switch {
	case l == nil:
	case l.RemoteID == "" && b.local == nil:
		b.link = nil
	case !b.gone:
	case b.local == nil, b.local.ID != l.LocalID, l.Sending != nil && l.Sending.Delete:
		b.link = nil
	case !p.deletions || !p.pulls:
		l.Parted = true
	case !p.edited(l.Here, bookmarkValues(*b.local), everyField) && l.Sending == nil:
		doomed, b.local, b.link = b.local, nil, nil
	case p.pushes:
		p.report.note("Bookmarks that were deleted there but edited here were sent again.")
		b.link = nil
	default:
		l.Parted = true
	}
	return doomed
}
