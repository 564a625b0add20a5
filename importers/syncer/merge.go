package syncer

import (
	"slices"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/store"
)

// merger holds the rules for one bookmark. It reads and writes neither side.
type merger struct {
	traits                 service.Traits
	tags                   *speller
	pulls, pushes, publish bool
}

func conflict(f field, kept, other *values) store.SyncConflict {
	return store.SyncConflict{URL: kept.URL, Field: f.name, Kept: *f.text(kept), Other: *f.text(other)}
}

// adopt returns our copy of a record that is new to us.
func (m *merger) adopt(l *link, remote values) values {
	local := values{URL: remote.URL, Tags: m.tags.names(remote.Tags)}
	for _, f := range fieldsIn(m.traits.Fields) {
		f.copy(&local, &remote)
	}
	l.Here, l.There, l.Hidden, l.PrivacyIgnored = local, remote, false, !m.canHide()
	return local
}

// meet starts the link of a URL that both sides have, and returns our copy merged as in an import.
// It sets the link so that the pull and push that follow only add: tags, texts where there are none, and privacy.
func (m *merger) meet(l *link, local, remote values) (merged values, conflicts []store.SyncConflict) {
	var news values
	for _, f := range fieldsIn(m.traits.Fields) {
		if !f.echoes(&local, &remote) {
			f.copy(&news, &remote)
		}
	}
	news.Private = news.Private && !l.Hidden
	if merged = local; m.pulls {
		merged = bookmarkValues(local.bookmark().Merged(news.bookmark()))
	}
	l.Here, l.There = merged, remote
	l.Here.Private = merged.Private && remote.Private
	l.Here.Tags, _ = m.tags.split(local.Tags, m.tags.set(remote.Tags))
	l.There.Tags, _ = m.tags.split(remote.Tags, m.tags.set(local.Tags))
	for _, f := range fieldsIn(m.traits.Fields & textFields) {
		switch {
		case squeezed(*f.text(&remote)) == "" && squeezed(*f.text(&merged)) != "", f.bit == service.Notes && m.pulls && news.Notes != "":
			f.copy(&l.Here, &remote)
		case squeezed(*f.text(&news)) != "" && squeezed(*f.text(&local)) != "":
			conflicts = append(conflicts, conflict(f, &local, &remote))
		case !m.pulls && *f.text(&news) != "":
			*f.text(&l.There) = "" // still news, should the connection ever pull
		}
	}
	return merged, conflicts
}

// resistScraping keeps a text that the service may have taken from the page from replacing ours. It runs before pull.
// What the first crawl overwrote is sent again. A later change may be a person's, so then each side keeps its own.
func (m *merger) resistScraping(l *link, local values, record service.Record) (conflicts []store.SyncConflict) {
	remote := recordValues(record)
	for _, f := range fieldsIn(m.traits.Fields & record.Scraped) {
		if *f.text(&local) == "" || !f.same(&local, &l.Here) || f.same(&l.There, &remote) || f.same(&local, &remote) {
			continue
		}
		restores := l.Uncrawled && m.pushes
		if restores {
			f.copy(&l.Here, &remote)
		} else if !m.pulls {
			continue
		}
		if f.copy(&l.There, &remote); *f.text(&remote) != "" || !restores {
			conflicts = append(conflicts, conflict(f, &local, &remote))
		}
	}
	return conflicts
}

// resumePrivacy takes up a private flag that has just got a meaning. That alone changes nothing here,
// and there it hides what is private here.
func (m *merger) resumePrivacy(l *link, local, remote values) {
	if l.PrivacyIgnored && m.canHide() {
		l.There.Private, l.Here.Private = remote.Private, local.Private && remote.Private
		l.Hidden = remote.Private && !local.Private
	}
	l.PrivacyIgnored = !m.canHide()
}

func (m *merger) canHide() bool { return m.traits.Fields&service.Private != 0 }

// pull returns our copy with the service's changes, and notes them in the link.
func (m *merger) pull(l *link, local, remote values) (merged values, conflicts []store.SyncConflict) {
	merged = local
	for _, f := range fieldsIn(m.traits.Fields) {
		if f.same(&l.There, &remote) {
			continue
		}
		switch {
		case f.same(&local, &remote):
			f.copy(&l.Here, &remote)
		case f.text != nil && squeezed(*f.text(&remote)) == squeezed(*f.text(&l.There)) && !f.same(&l.Here, &l.There):
			// the service has respaced its own version of our text
		case f.bit == service.Title && remote.Title == remote.URL && l.There.Title == "": // a stand-in for no title
		case f.same(&local, &l.Here):
			if f.text != nil && *f.text(&local) != "" && squeezed(*f.text(&local)) != squeezed(*f.text(&l.There)) {
				conflicts = append(conflicts, conflict(f, &remote, &local)) // the service never held all of ours
			}
			f.copy(&merged, &remote)
			f.copy(&l.Here, &remote)
		case f.text != nil && m.pushes:
			continue // the push reports the other text as it replaces it
		case f.text != nil:
			conflicts = append(conflicts, conflict(f, &local, &remote))
		}
		f.copy(&l.There, &remote)
		l.Hidden = l.Hidden && f.bit != service.Private
	}
	gained, lost := m.tags.diff(l.There.Tags, remote.Tags)
	added, _ := m.tags.split(m.tags.names(remote.Tags), gained)
	gainedHere, _ := m.tags.diff(l.Here.Tags, local.Tags)
	l.Here.Tags, l.There.Tags = m.tags.edited(l.Here.Tags, lost, added), remote.Tags
	for key := range gainedHere {
		delete(lost, key)
	}
	merged.Tags = m.tags.edited(local.Tags, lost, added)
	return merged, conflicts
}

// edited tells whether one side has changed since its last state.
func (m *merger) edited(last, now values, fields service.Fields) bool {
	gained, lost := m.tags.diff(last.Tags, now.Tags)
	return len(gained)+len(lost) > 0 || store.URLKey(last.URL) != store.URLKey(now.URL) ||
		slices.ContainsFunc(fieldsIn(fields), func(f field) bool { return !f.same(&last, &now) })
}

// editedThere tells whether a person has changed a record since its last state.
func (m *merger) editedThere(l *link, record service.Record) bool {
	fields := m.traits.Fields
	if l.Uncrawled {
		fields &^= record.Scraped
	}
	if l.PrivacyIgnored {
		fields &^= service.Private
	}
	return m.edited(l.There, recordValues(record), fields)
}
