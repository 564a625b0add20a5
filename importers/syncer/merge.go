package syncer

import (
	"fmt"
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
	l.Here, l.There, l.Hidden = local, remote, false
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
		merged = ofBookmark(local.bookmark().Merged(news.bookmark()))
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

// push is what to send for one bookmark.
type push struct {
	sending
	conflicts []store.SyncConflict
	leftOut   []string // why some tags are not sent
}

func (s sending) isEmpty() bool { return s.Fields == 0 && len(s.Add)+len(s.Remove) == 0 }

// plan finds our changes that the service lacks.
func (m *merger) plan(l link, local, remote values) push {
	p := push{sending: sending{Here: local}}
	for _, f := range fieldsIn(m.traits.Fields) {
		staysHidden := f.bit == service.Private && l.Hidden && !m.publish && !local.Private
		if f.same(&local, &l.Here) || f.same(&local, &remote) || staysHidden {
			continue
		}
		p.Fields |= f.bit
		if f.text != nil && (!f.same(&l.There, &remote) || *f.text(&remote) != "" && !f.echoes(&l.Here, &remote)) {
			p.conflicts = append(p.conflicts, conflict(f, &local, &remote))
		}
	}
	gained, lost := m.tags.diff(l.Here.Tags, local.Tags)
	var kept []string
	p.Remove, kept = m.tags.split(remote.Tags, lost)
	for key := range m.tags.set(p.Remove) {
		gained[key] = true // a tag with a comma goes whole, so its other parts are sent again
	}
	wanted, _ := m.tags.split(local.Tags, gained)
	_, wanted = m.tags.split(wanted, m.tags.set(kept))
	for _, name := range wanted {
		switch spelling := m.tags.spelling(name); {
		case slices.Contains(p.Add, spelling):
		case spelling == "":
			p.leftOut = append(p.leftOut, fmt.Sprintf("the service cannot spell the tag %q", name))
		case m.traits.MaxTags > 0 && len(kept)+len(p.Add) >= m.traits.MaxTags:
			p.leftOut = append(p.leftOut, fmt.Sprintf("the tag %q is over the service's limit of %d", name, m.traits.MaxTags))
			p.Here.Tags = without(p.Here.Tags, []string{name}) // it goes once there is room
		default:
			p.Add = append(p.Add, spelling)
		}
	}
	return p
}

// planCreation is plan for a bookmark that the service lacks.
func (m *merger) planCreation(local values) push {
	p := m.plan(link{}, local, values{})
	p.Create, p.Fields = true, m.traits.Fields
	return p
}

// following returns a creation that repeats an earlier one, either of which may be the one that worked.
func (s sending) following(earlier *link) sending {
	if earlier != nil && earlier.Sending != nil {
		s.Add = append(without(earlier.Sending.Add, s.Add), s.Add...)
		s.Here.Tags = append(without(earlier.Sending.Here.Tags, s.Here.Tags), s.Here.Tags...)
	}
	return s
}

// sent returns the values that go out.
func (s sending) sent(hidden bool) values {
	sent := s.Here
	sent.Tags, sent.Private = s.Add, sent.Private || s.Create && hidden
	return sent
}

// accept notes a write that worked. Whatever else is new in the reply, such as an automatic tag, is left for a pull.
func (m *merger) accept(l *link, s sending, before, reply values) {
	for _, f := range fieldsIn(m.traits.Fields) {
		agreed := !f.same(&l.Here, &s.Here) && f.same(&s.Here, &reply)
		trimmed := f.same(&l.There, &before) && f.echoes(&before, &reply) // a write can reshape a text that it did not send
		if s.Fields&f.bit != 0 || agreed || trimmed {
			f.copy(&l.There, &reply)
		}
	}
	gained, lost := m.tags.diff(l.Here.Tags, s.Here.Tags)
	arrived, _ := m.tags.split(reply.Tags, gained)
	l.There.Tags = m.tags.edited(without(l.There.Tags, s.Remove), lost, arrived)
	l.Here, l.Sending = s.Here, nil
}

// settle notes those parts of an interrupted write that the record shows. The rest is sent again.
func (m *merger) settle(l *link, remote values) {
	s, sent := *l.Sending, l.Sending.sent(l.Hidden)
	if l.Sending = nil; s.Delete {
		return
	}
	if s.Create {
		l.Here = values{URL: s.Here.URL, Private: remote.Private, Unread: remote.Unread, Archived: remote.Archived}
		l.There = l.Here
		l.There.URL, l.Hidden = remote.URL, l.Hidden && remote.Private
		if slices.ContainsFunc(fieldsIn(s.Fields&textFields), func(f field) bool { return !f.echoes(&sent, &remote) }) {
			l.LocalID = 0 // it may be someone else's, so the two meet as strangers
		}
	}
	for _, f := range fieldsIn(s.Fields) {
		if f.echoes(&sent, &remote) && (s.Create || !f.same(&l.There, &remote)) {
			f.copy(&l.Here, &s.Here)
			f.copy(&l.There, &remote)
		}
	}
	gone, _ := m.tags.diff(remote.Tags, s.Remove)
	arrived, _ := m.tags.split(remote.Tags, m.tags.set(s.Add))
	ours, _ := m.tags.split(s.Here.Tags, m.tags.set(arrived))
	dropped, _ := m.tags.diff(s.Here.Tags, l.Here.Tags)
	for key := range gone {
		gone[key] = dropped[key]
	}
	l.Here.Tags, l.There.Tags = m.tags.edited(l.Here.Tags, gone, ours), m.tags.edited(l.There.Tags, gone, arrived)
}

// edited tells whether one side has changed since its last state.
func (m *merger) edited(last, now values, fields service.Fields) bool {
	gained, lost := m.tags.diff(last.Tags, now.Tags)
	return len(gained)+len(lost) > 0 || store.URLKey(last.URL) != store.URLKey(now.URL) ||
		slices.ContainsFunc(fieldsIn(fields), func(f field) bool { return !f.same(&last, &now) })
}
