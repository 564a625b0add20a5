package syncer

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/edit"
)

// pushAll sends our changes, and returns the pairs that it wrote.
func (p *pass) pushAll(ctx context.Context) ([]*pair, error) {
	var writes, creations, deletions []*pair
	for _, b := range p.pairs {
		switch {
		case b.stale:
		case b.local == nil:
			if b.remote != nil && b.link != nil && b.link.RemoteID == b.remote.ID && !b.link.Parted {
				deletions = append(deletions, b)
			}
		case b.remote == nil:
			if b.link == nil || b.link.RemoteID == "" {
				creations = append(creations, b)
			}
		case !p.plan(*b.link, bookmarkValues(*b.local), recordValues(*b.remote)).isEmpty():
			writes = append(writes, b)
		default:
			if err := errors.Join(p.update(ctx, b), p.queue(b, nil, nil)); err != nil {
				return nil, err
			}
		}
	}
	// A record leaves its old URL before another is created there.
	writes = append(writes, creations...)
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
	if plan := p.plan(*b.link, bookmarkValues(*b.local), recordValues(*b.remote)); plan.Move || plan.Fields&textFields != 0 {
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
	plan := p.plan(*b.link, bookmarkValues(*b.local), recordValues(*b.remote))
	if plan.Move && p.dry {
		if err := p.predictRefusal(plan.Here.URL); err != nil {
			plan.keepURL(*b.link, err)
		}
	}
	err := p.send(ctx, b, plan)
	if plan.Move && errors.Is(err, service.ErrRejected) {
		// A refused URL must not hold up the bookmark's other changes.
		rest := push{sending: plan.sending}
		rest.keepURL(*b.link, p.redact(err))
		return p.send(ctx, b, rest)
	}
	return err
}

func (p *pass) send(ctx context.Context, b *pair, plan push) error {
	before := recordValues(*b.remote)
	if p.reportPlan(plan); plan.isEmpty() {
		p.accept(b.link, plan.sending, before, before)
		return nil
	}
	if err := p.announce(ctx, b, plan.sending); err != nil {
		return err
	}
	change := service.Change{Fields: plan.Fields, Values: plan.Here.record(), AddTags: plan.Add, RemoveTags: plan.Remove}
	after := before
	after.Tags = append(without(before.Tags, plan.Remove), plan.Add...)
	for _, f := range fieldsIn(plan.Fields) {
		f.copy(&after, &plan.Here)
	}
	if plan.Move {
		after.URL, change.URL = plan.Here.URL, plan.Here.URL
	}
	reply := after.record()
	reply.ID, reply.Added = b.remote.ID, b.remote.Added
	if !p.dry {
		var err error
		if reply, err = p.service.Update(ctx, b.remote.ID, change); err != nil {
			return err
		}
	}
	kept, err := p.conclude(b, plan.sending, before, after, reply)
	if err == nil && differences(before, kept) != "" {
		p.report.count(there, &before, &kept)
	}
	return err
}

// conclude takes the service's reply to the write that was announced. It reports what the
// service did not keep of the values that the record should now have, and returns those that it did.
func (p *pass) conclude(b *pair, s sending, before, wanted values, reply service.Record) (kept values, err error) {
	if err := b.take(reply); err != nil {
		return wanted, err
	}
	held, kept := recordValues(*b.remote), wanted
	var lost []string
	if _, dropped := p.tags.split(s.Add, p.tags.set(held.Tags)); len(dropped) > 0 {
		kept.Tags, lost = without(kept.Tags, dropped), append(lost, fmt.Sprintf("the tags %q", dropped))
	}
	if s.Move && held.URL == before.URL {
		kept.URL, lost = before.URL, append(lost, "the new URL")
	}
	for _, f := range fieldsIn(s.Fields) {
		scraped := reply.Scraped&f.bit != 0
		if f.echoes(&wanted, &held) || scraped && *f.text(&wanted) == "" {
			continue
		}
		if f.copy(&kept, &held); f.text != nil {
			lost = append(lost, "the "+f.name)
		} else {
			lost = append(lost, "the "+f.name+" flag")
		}
		// The next run tries again where a crawl came between, or a private bookmark is still public.
		if scraped || f.bit == service.Private && s.Here.Private {
			f.copy(&s.Here, &held)
		}
	}
	if len(lost) > 0 {
		p.report.skip(b.url(), fmt.Errorf("the service did not keep %s", strings.Join(lost, ", ")))
	}
	b.link.attach(reply)
	b.link.Uncrawled = b.link.Uncrawled || reply.Uncrawled
	p.accept(b.link, s, before, held)
	return kept, nil
}

func (p *pass) delete(ctx context.Context, b *pair) error {
	switch {
	case b.movedTo != nil && p.traits.EditsURLs:
		b.link.Parted = true
		p.report.skip(b.remote.URL, fmt.Errorf("it keeps this URL there, because the service already has %s", b.movedTo.url()))
		return nil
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
	if p.editedThere(b.link, *b.remote) {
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
