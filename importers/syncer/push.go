package syncer

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/edit"
)

// pushAll sends our changes, and returns the pairs that it wrote.
func (p *pass) pushAll(ctx context.Context) ([]*pair, error) {
	var writes, deletions []*pair
	for _, b := range p.pairs {
		switch {
		case b.stale:
		case b.local == nil:
			if b.remote != nil && b.link != nil && b.link.RemoteID == b.remote.ID && !b.link.Parted {
				deletions = append(deletions, b)
			}
		case b.remote == nil:
			if b.link == nil || b.link.RemoteID == "" {
				writes = append(writes, b)
			}
		case !p.plan(*b.link, bookmarkValues(*b.local), recordValues(*b.remote)).isEmpty():
			writes = append(writes, b)
		default:
			if err := errors.Join(p.update(ctx, b), p.queue(b, nil, nil)); err != nil {
				return nil, err
			}
		}
	}
	// Deletions come last, so that an edited URL exists there before the old one goes.
	for i, b := range slices.Concat(writes, deletions) {
		err := p.pushOne(ctx, b)
		if errors.Is(err, service.ErrRejected) || errors.Is(err, service.ErrGone) {
			p.report.skip(b.url(), p.redact(err))
			err = nil
		}
		if err := errors.Join(err, p.queue(b, nil, nil)); err != nil {
			return nil, err
		}
		p.show("sending", i+1, len(writes)+len(deletions))
	}
	return writes, nil
}

func (p *pass) pushOne(ctx context.Context, b *pair) error {
	if !p.dry {
		// A run can take hours. What has since been deleted, restored or made private must not go out as it was.
		now, err := p.library.BookmarkByURL(ctx, b.key)
		if err != nil {
			return err
		}
		if (now == nil) != (b.local == nil) || now != nil && now.ID != b.local.ID {
			p.putOff(b)
			return nil
		}
		b.local = now
	}
	switch {
	case b.local == nil:
		return p.delete(ctx, b)
	case b.remote == nil:
		return p.create(ctx, b)
	}
	// So that a text is not replaced unseen if it has been edited since the listing.
	if p.plan(*b.link, bookmarkValues(*b.local), recordValues(*b.remote)).Fields&textFields != 0 {
		if err := p.refresh(ctx, b); err != nil {
			return err
		}
	}
	return p.update(ctx, b)
}

func (p *pass) refresh(ctx context.Context, b *pair) error {
	if p.dry {
		return nil
	}
	record, err := edit.Held(ctx, p.service, b.remote.ID)
	if err != nil {
		return err
	}
	return b.take(record)
}

// announce stores what is about to be sent, along with the outcome of what was sent before.
func (p *pass) announce(ctx context.Context, b *pair, s sending) error {
	b.link.Sending = &s
	if err := p.queue(b, nil, nil); err != nil {
		return err
	}
	return p.commit(ctx)
}

func (p *pass) reportPlan(plan push) {
	p.conflicts(plan.conflicts)
	for _, reason := range plan.leftOut {
		p.report.skip(plan.Here.URL, errors.New(reason))
	}
}

func (p *pass) update(ctx context.Context, b *pair) error {
	before := recordValues(*b.remote)
	plan := p.plan(*b.link, bookmarkValues(*b.local), before)
	if p.reportPlan(plan); plan.isEmpty() {
		p.accept(b.link, plan.sending, before, before)
		return nil
	}
	if err := p.announce(ctx, b, plan.sending); err != nil {
		return err
	}
	after := before
	after.Tags = append(without(before.Tags, plan.Remove), plan.Add...)
	for _, f := range fieldsIn(plan.Fields) {
		f.copy(&after, &plan.Here)
	}
	reply := after.record()
	reply.ID, reply.Added = b.remote.ID, b.remote.Added
	if !p.dry {
		var err error
		change := service.Change{Fields: plan.Fields, Values: plan.Here.record(), AddTags: plan.Add, RemoveTags: plan.Remove}
		if reply, err = p.service.Update(ctx, b.remote.ID, change); err != nil {
			return err
		}
	}
	p.report.count(there, &before, &after)
	return p.conclude(b, plan.sending, before, reply)
}

// conclude takes the service's reply to the write that was announced.
func (p *pass) conclude(b *pair, s sending, before values, reply service.Record) error {
	if err := b.take(reply); err != nil {
		return err
	}
	if _, dropped := p.tags.split(s.Add, p.tags.set(reply.Tags)); len(dropped) > 0 {
		p.report.skip(b.url(), fmt.Errorf("the service did not keep the tags %q", dropped))
	}
	if s.Create {
		b.link.There.URL = b.remote.URL
	}
	b.link.attach(reply)
	p.accept(b.link, s, before, recordValues(*b.remote))
	return nil
}

func (p *pass) create(ctx context.Context, b *pair) error {
	if p.traits.CheckURL != nil {
		if err := p.traits.CheckURL(b.local.URL); err != nil {
			p.report.skip(b.local.URL, err)
			return nil
		}
	}
	plan, earlier := p.planCreation(bookmarkValues(*b.local)), b.link
	canHide := p.traits.Fields&service.Private != 0
	b.link = &link{LocalID: b.local.ID, Hidden: canHide && !p.publish && !b.local.Private}
	if err := p.announce(ctx, b, plan.following(earlier)); err != nil {
		return err
	}
	sent := plan.sent(b.link.Hidden)
	reply, isNew := sent.record(), true
	if reply.Added = b.local.Added; p.dry {
		reply.ID = b.key
	} else {
		var err error
		if reply, isNew, err = p.service.Create(ctx, reply); err != nil {
			return err
		}
	}
	if !isNew {
		b.link = earlier
		return p.meetUnlisted(ctx, b, reply)
	}
	if p.reportPlan(plan); !canHide {
		p.report.note("This service has no private flag for a bookmark: who sees what is created there depends on its own settings.")
		sent.Private = false
	}
	p.byRecord[reply.ID] = b
	p.report.count(there, nil, &sent)
	return p.conclude(b, plan.sending, values{}, reply)
}

// meetUnlisted merges with a record that turned up only when we tried to create it.
func (p *pass) meetUnlisted(ctx context.Context, b *pair, record service.Record) error {
	if other := p.byRecord[record.ID]; other != nil && other != b && other.remote != nil && other.remote.ID == record.ID && other.link != nil {
		b.link = nil
		p.report.skip(b.url(), fmt.Errorf("the service takes this URL for %s", record.URL))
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

func (p *pass) delete(ctx context.Context, b *pair) error {
	switch {
	case !p.deletions:
		b.link.Parted = true
		p.report.note("Where a URL was edited here, the old one stays in the service, because deletions are off.")
		return nil
	case p.libraryIsEmpty:
		b.link.Parted = true
		p.report.note("The library is empty, which never counts as deleting its bookmarks.")
		return nil
	case b.movedTo != nil && b.movedTo.remote == nil:
		return nil
	}
	if err := p.refresh(ctx, b); errors.Is(err, service.ErrGone) {
		b.link = nil
		return nil
	} else if err != nil {
		return err
	}
	before := recordValues(*b.remote)
	if p.edited(b.link.There, before, p.traits.Fields) {
		p.report.skip(before.URL, errors.New("it was not deleted there, because it has been edited there"))
		return nil
	}
	if err := p.announce(ctx, b, sending{Delete: true}); err != nil {
		return err
	}
	if !p.dry {
		if err := p.service.Delete(ctx, b.remote.ID); err != nil {
			return err
		}
	}
	b.link = nil
	p.report.count(there, &before, nil)
	return nil
}
