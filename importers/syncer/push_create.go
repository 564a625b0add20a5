package syncer

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/eulermark/eulermark/importers/internal/service"
)

func (p *pass) create(ctx context.Context, b *pair) error {
	if !p.canCreate(b) {
		return nil
	}
	plan, earlier := p.planCreation(bookmarkValues(*b.local)), b.link
	b.link = &link{LocalID: b.local.ID, Hidden: p.canHide() && !p.publish && !b.local.Private, PrivacyIgnored: !p.canHide()}
	if err := p.announce(ctx, b, plan.following(earlier)); err != nil {
		return err
	}
	sent := plan.sent(b.link.Hidden)
	reply, isNew := sent.record(), true
	if reply.Added = b.local.Added; p.dry {
		reply.ID = b.key
	} else {
		var err error
		if reply, isNew, err = p.service.Create(ctx, reply); errors.Is(err, service.ErrFull) {
			b.link, p.full = earlier, err
			p.report.note("The service has no room for more bookmarks, so only those that it has were synced.")
			return nil
		} else if err != nil {
			return err
		}
	}
	if !isNew {
		b.link = earlier
		return p.meetUnlisted(ctx, b, reply)
	}
	if p.reportPlan(plan); p.traits.CreationNote != "" {
		p.report.note(p.traits.CreationNote)
	}
	if !reply.Added.IsZero() && reply.Added.Sub(b.local.Added).Abs() > time.Second {
		p.report.note("The service did not keep the dates on which bookmarks were added. They stay as they are here.")
	}
	sent.Private = sent.Private && p.canHide()
	if p.byRecord[reply.ID] = b; p.traits.URLKey != nil {
		p.byServiceURL[p.traits.URLKey(reply.URL)] = b
	}
	kept, err := p.conclude(b, plan.sending, values{}, sent, reply)
	p.report.count(there, nil, &kept)
	return err
}

// canCreate reports why not, if it cannot.
func (p *pass) canCreate(b *pair) bool {
	var err error
	if p.traits.CheckURL != nil {
		err = p.traits.CheckURL(b.local.URL)
	}
	if err == nil && p.dry {
		err = p.predictRefusal(b.local.URL)
	}
	if err != nil {
		p.report.skip(b.local.URL, err)
		return false
	}
	if other := p.holderOf(b.local.URL); other != nil {
		p.keepAsDuplicate(b, other.remote.URL)
		return false
	}
	return p.full == nil
}

// predictRefusal says why the service would probably refuse a URL. A preview uses it, because it cannot send one.
func (p *pass) predictRefusal(url string) error {
	if p.traits.DoubtURL == nil {
		return nil
	}
	return p.traits.DoubtURL(url)
}

// holderOf returns the pair whose record has a URL that the service takes for this one, or nil.
func (p *pass) holderOf(url string) *pair {
	if p.traits.URLKey == nil {
		return nil
	}
	if p.byServiceURL == nil {
		p.byServiceURL = map[string]*pair{}
		for _, b := range p.pairs {
			if b.remote != nil && b.link != nil {
				p.byServiceURL[p.traits.URLKey(b.remote.URL)] = b
			}
		}
	}
	if other := p.byServiceURL[p.traits.URLKey(url)]; other != nil && other.remote != nil {
		return other
	}
	return nil
}

// keepAsDuplicate marks a bookmark as not to be sent, and reports it only the first time.
func (p *pass) keepAsDuplicate(b *pair, otherURL string) {
	if b.link == nil || !b.link.DuplicateURL {
		p.report.skip(b.url(), fmt.Errorf("the service takes this URL for %s, which is another bookmark; delete one of them here to sync the other", otherURL))
	}
	b.link = &link{LocalID: b.local.ID, DuplicateURL: true}
	p.report.note("Where the service takes two of our URLs for one, only one of the two bookmarks is synced.")
}

// meetUnlisted merges with a record that turned up only when we tried to create it.
func (p *pass) meetUnlisted(ctx context.Context, b *pair, record service.Record) error {
	if other := p.byRecord[record.ID]; other != nil && other != b && other.remote != nil && other.remote.ID == record.ID && other.link != nil {
		p.keepAsDuplicate(b, record.URL)
		return nil
	}
	if err := b.take(record); err != nil {
		return err
	}
	p.byRecord[record.ID] = b
	if err := p.pullEach(ctx, []*pair{b}, func(*pair) bool { return true }); err != nil || b.stale {
		return err
	}
	return p.update(ctx, b)
}
