package syncer

import (
	"fmt"
	"slices"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/store"
)

// push is what to send for one bookmark.
type push struct {
	sending
	conflicts []store.SyncConflict
	leftOut   []string // why some tags, or a new URL, are not sent
}

func (s sending) isEmpty() bool { return s.Fields == 0 && !s.Move && len(s.Add)+len(s.Remove) == 0 }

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
	m.planMove(&p, l, remote)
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

// planMove gives the record our edited URL, so that it keeps what only the service holds.
func (m *merger) planMove(p *push, l link, remote values) {
	url := p.Here.URL
	if !m.traits.EditsURLs || l.Here.URL == "" || url == l.Here.URL || url == remote.URL {
		return
	}
	if err := m.traits.CheckURL(url); err != nil {
		p.keepURL(l, err)
		return
	}
	if p.Move = true; store.URLKey(remote.URL) != store.URLKey(l.There.URL) {
		p.conflicts = append(p.conflicts, store.SyncConflict{URL: url, Field: "URL", Kept: url, Other: remote.URL})
	}
}

// keepURL leaves the new URL to a later run.
func (p *push) keepURL(l link, reason error) {
	p.leftOut = append(p.leftOut, fmt.Sprintf("it keeps this URL there, not %s: %v", p.Here.URL, reason))
	p.conflicts = slices.DeleteFunc(p.conflicts, func(c store.SyncConflict) bool { return c.Field == "URL" })
	p.Move, p.Here.URL = false, l.Here.URL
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
	if s.Create || s.Move {
		l.There.URL = reply.URL
	}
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
	if s.Move && remote.URL == s.Here.URL {
		l.Here.URL, l.There.URL = remote.URL, remote.URL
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
