package syncer

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/eulermark/eulermark/store"
)

// pass goes once through all bookmarks. A dry one does the same in memory, so a preview cannot differ from the run.
type pass struct {
	*run
	*pairing
	merger
	dry            bool
	deletions      bool
	libraryIsEmpty bool
	report         reporter
	full           error            // why the service takes no more records
	byServiceURL   map[string]*pair // by the service's key for the URL of their record; nil until a creation needs it

	pending         []pendingWrite
	storedConflicts int
}

type pendingWrite struct {
	*store.SyncWrite
	pair *pair
}

func (r *run) newPass(s *snapshot, dry bool) (*pass, error) {
	c, traits := r.session.Connection, r.service.Traits()
	paired, err := pairUp(s.state, s.records, s.gone, traits)
	if err != nil {
		return nil, err
	}
	p := &pass{
		run: r, pairing: paired, dry: dry, deletions: c.Deletions, libraryIsEmpty: len(s.state.Bookmarks) == 0, report: s.report.clone(),
		merger: merger{
			traits: traits, tags: newSpeller(traits.SpellTag, s.state, s.records),
			pulls: c.Mode != store.ModePush, pushes: c.Mode != store.ModePull, publish: c.Publish,
		},
	}
	p.report.Started, p.report.Preview = r.started, dry
	if traits.Note != "" {
		p.report.note(traits.Note)
	}
	for _, url := range paired.duplicates {
		p.report.skip(url, errors.New("the service has this URL twice, and the other one is synced"))
	}
	return p, nil
}

func (p *pass) all(ctx context.Context) error {
	// A bookmark with an edited URL is in two pairs, and a commit can write it only once.
	for _, moved := range []bool{true, false} {
		if err := p.pullEach(ctx, p.pairs, func(b *pair) bool { return (b.movedTo != nil) == moved }); err != nil {
			return err
		}
	}
	if !p.pushes {
		return nil
	}
	written, err := p.pushAll(ctx)
	if err != nil {
		// What was sent is noted even if the run was cancelled. Failing that, the next run works it out.
		_ = p.commit(context.WithoutCancel(ctx))
		return err
	}
	if err := p.commit(ctx); err != nil {
		return err
	}
	return cmp.Or(p.pullEach(ctx, written, func(b *pair) bool { return b.local != nil && b.remote != nil }), p.full)
}

func (p *pass) pullEach(ctx context.Context, pairs []*pair, wanted func(*pair) bool) error {
	for i, b := range pairs {
		if b.stale || !wanted(b) {
			continue
		}
		p.show("merging", i+1, len(pairs))
		conflicts := len(p.report.Conflicts)
		before, after := p.pullOne(b)
		if err := checkMerged(before, after); err != nil {
			// Its link is not stored either, so a later run merges it once there is room.
			p.report.Conflicts = p.report.Conflicts[:conflicts]
			p.report.skip(after.URL, err)
			b.setAside()
			continue
		}
		if err := p.queue(b, before, after); err != nil {
			return err
		}
	}
	return p.commit(ctx)
}

// checkMerged finds a bookmark that has outgrown a limit, though each side's copy is within it.
func checkMerged(before, after *store.Bookmark) error {
	if before == nil || after == nil {
		return nil
	}
	if _, err := after.Tidied(); err != nil {
		return fmt.Errorf("the library cannot hold both sides' versions: %w", err)
	}
	return nil
}

func (p *pass) show(stage string, done, total int) {
	if !p.dry {
		p.progress(stage, done, total)
	}
}

// queue adds a pair's link to the next commit, with the change to our bookmark if there is one.
func (p *pass) queue(b *pair, before, after *store.Bookmark) error {
	w, err := b.write(before, after)
	if w != nil {
		p.pending = append(p.pending, pendingWrite{w, b})
	}
	return err
}

func (p *pass) commit(ctx context.Context) error {
	pending := p.pending
	p.pending = nil
	if !p.dry && len(pending)+len(p.tags.learned) > 0 {
		commit := store.SyncCommit{Spellings: p.tags.learned}
		for _, w := range pending {
			commit.Writes = append(commit.Writes, w.SyncWrite)
		}
		// A text is in the stored report before it is replaced.
		if len(p.report.Conflicts) > p.storedConflicts {
			commit.Report, p.storedConflicts = &p.report.SyncRun, len(p.report.Conflicts)
		}
		step, err := p.session.Commit(ctx, commit)
		if err != nil {
			return err
		}
		if clear(p.tags.learned); step.ID != 0 {
			p.report.Steps = append(p.report.Steps, step.ID)
		}
	}
	for _, w := range pending {
		if w.Stale {
			p.putOff(w.pair)
		} else if w.Before != nil || w.After != nil {
			p.report.count(here, valuesOf(w.Before), valuesOf(w.After))
		}
	}
	return nil
}

func (p *pass) putOff(b *pair) {
	b.setAside()
	p.report.note("Bookmarks that were edited during the run are left to the next one.")
}

func (p *pass) conflicts(found []store.SyncConflict) {
	p.report.Conflicts = append(p.report.Conflicts, found...)
}
