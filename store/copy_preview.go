package store

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/diagram"
)

// CopyPreview is what a copy would bring to its target.
type CopyPreview struct {
	Digest    string              // for [Library.CopyTo]
	Total     int                 // of the bookmarks
	Known     int                 // those that the target has already, and merges
	Bookmarks []PreviewedBookmark // the page that the filter asks for, newest first, as they are before merging
	Tags      []CopiedTag         // commonest first
	Counts    CopyCounts

	Diagram      *View // with only the copied bookmarks. It is nil if no diagram is copied, and after the first page
	KnownDiagram bool  // the target has one with that name, scope and tags, which keeps its own curves
}

// CopiedTag is a tag that a copy brings.
type CopiedTag struct {
	Name  string
	Count int // of the copied bookmarks
	Known bool
}

// PreviewCopy shows what [Library.CopyTo] would add to the target. It changes neither library, and waits for no write.
func (l *Library) PreviewCopy(ctx context.Context, target *Library, request CopyRequest) (preview CopyPreview, err error) {
	content, err := l.readCopy(ctx, target, request, func(t *txn, content *copyContent) (err error) {
		if content.drawn != nil && request.Filter.Offset <= 0 {
			preview.Diagram, err = content.view(t)
		}
		return err
	})
	if err != nil {
		return CopyPreview{}, err
	}
	preview.Digest, preview.Total, preview.Counts = content.digest, len(content.batch.Bookmarks), content.counts
	preview.Tags = content.tags()
	return query(ctx, target, func(t *txn) (CopyPreview, error) {
		err := untilFailure(
			func() error { return preview.findKnownBookmarks(t, content.batch.Bookmarks, request.Filter) },
			func() error { return preview.findKnownTags(t, content.batch.Diagrams) },
		)
		return preview, err
	})
}

// view arranges the dots as a share does, so that none stands for a bookmark that stays behind.
func (c *copyContent) view(t *txn) (*View, error) {
	saved := c.batch.Diagrams[0]
	labels := mapped(saved.Curves, func(curve diagram.Curve) string { return curve.Label })
	content := shareContent{Scope: saved.Scope, Curves: saved.Curves, Colours: mapped(labels, func(label string) string { return saved.Colours[label] })}
	pins := make(map[string]*diagram.Point, len(saved.Pins))
	for _, pin := range saved.Pins {
		pins[pin.URL] = &diagram.Point{X: pin.X, Y: pin.Y}
	}
	for _, b := range c.batch.Bookmarks {
		zone := slices.DeleteFunc(slices.Sorted(slices.Values(b.Tags)), func(tag string) bool { return !slices.Contains(labels, tag) })
		content.Entries = append(content.Entries, shareEntry{URL: b.URL, Title: b.Title, Description: b.Description, Zone: zone, Pin: pins[b.URL]})
	}
	shared, err := content.visitorView(t, shareRow{Title: saved.Name}, false, nil)
	if err != nil {
		return nil, err
	}
	return &shared.View, nil
}

// tags includes those of a diagram that no copied bookmark has.
func (c *copyContent) tags() (tags []CopiedTag) {
	counts := map[string]int{}
	if c.drawn != nil {
		for _, tag := range c.drawn.tags {
			counts[tag.Name] = 0
		}
	}
	for _, b := range c.batch.Bookmarks {
		for _, name := range b.Tags {
			counts[name]++
		}
	}
	for name, count := range counts {
		tags = append(tags, CopiedTag{Name: name, Count: count})
	}
	slices.SortFunc(tags, func(a, b CopiedTag) int { return cmp.Or(b.Count-a.Count, strings.Compare(a.Name, b.Name)) })
	return tags
}

func (p *CopyPreview) findKnownBookmarks(t *txn, oldestFirst []Bookmark, page BookmarkFilter) error {
	keys := mapped(oldestFirst, func(b Bookmark) string { return URLKey(b.URL) })
	isKnown := map[string]bool{}
	for chunk := range slices.Chunk(keys, importChunk) {
		stored, err := t.bookmarksByKey(chunk)
		if err != nil {
			return err
		}
		for key := range stored {
			isKnown[key] = true
		}
	}
	for i, b := range slices.Backward(oldestFirst) {
		if isKnown[keys[i]] {
			p.Known++
		}
		if place := len(keys) - 1 - i; place >= page.Offset && (page.Limit <= 0 || len(p.Bookmarks) < page.Limit) {
			p.Bookmarks = append(p.Bookmarks, PreviewedBookmark{Bookmark: b, Known: isKnown[keys[i]]})
		}
	}
	return nil
}

// findKnownTags looks for the diagram too, which is known by its tags.
func (p *CopyPreview) findKnownTags(t *txn, diagrams []SavedDiagram) error {
	rows, err := t.allTags()
	if err != nil {
		return err
	}
	ids := make(map[string]int64, len(rows))
	for _, row := range rows {
		ids[TagKey(row.Name)] = row.ID
	}
	idOf := func(name string) int64 { return ids[TagKey(name)] }
	for i, tag := range p.Tags {
		p.Tags[i].Known = idOf(tag.Name) != 0
	}
	if len(diagrams) == 0 {
		return nil
	}
	saved, run := diagrams[0], importRun{txn: t}
	drawn := mapped(saved.Curves, func(curve diagram.Curve) int64 { return idOf(curve.Label) })
	existing, err := run.equalDiagram(saved.Name, distinct(mapped(saved.Scope, idOf)), drawn)
	p.KnownDiagram = existing != 0
	return err
}
