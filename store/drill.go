package store

import (
	"context"
	"slices"
)

// drilledTags is as many as the readable layout draws with nearly every bookmark in a zone.
const drilledTags = 7

// DrillInto returns the diagram that is scoped to a zone. If there is none, it
// makes one of the tags that are most used there; otherwise the step is zero.
func (l *Library) DrillInto(ctx context.Context, ref DiagramRef, zone []string, options LayoutOptions) (View, Step, error) {
	var existing int64
	wanted, err := query(ctx, l, func(t *txn) (wanted NewDiagram, err error) {
		s, err := t.requireSheet(ref)
		if err != nil {
			return wanted, err
		}
		tags, err := s.zoneNamed(zone)
		if err != nil {
			return wanted, err
		}
		if len(tags) == 0 {
			return wanted, invalid("tags", "name the tags of the zone to look inside")
		}
		scope := distinct(slices.Concat(s.Scope, tags))
		if existing, err = t.diagramScopedTo(scope); err != nil || existing != 0 {
			return wanted, err
		}
		wanted = NewDiagram{Scope: append(s.names.sorted(s.Scope), s.names.sorted(tags)...), Layout: options}
		wanted.Name = shortened(zoneName(wanted.Scope), maxDiagramName)
		wanted.Tags, err = t.mostUsedInside(scope)
		return wanted, err
	})
	if err != nil {
		return View{}, Step{}, err
	}
	if existing == 0 {
		return l.CreateDiagram(ctx, wanted)
	}
	view, err := l.Diagram(ctx, existing)
	return view, Step{}, err
}

// diagramScopedTo returns the id of the oldest diagram with this scope, or 0.
func (t *txn) diagramScopedTo(scope []int64) (int64, error) {
	sheets, err := t.allSheets()
	if i := slices.IndexFunc(sheets, func(s *sheet) bool { return slices.Equal(s.Scope, scope) }); i >= 0 {
		return sheets[i].ID, err
	}
	return 0, err
}

func (t *txn) mostUsedInside(scope []int64) ([]string, error) {
	shown, err := t.shownEntries(scope)
	if err != nil {
		return nil, err
	}
	tags, err := t.relatedTags(shown, nil, scope)
	// A tag that all have divides nothing.
	if dividing := slices.IndexFunc(tags, func(tag RelatedTag) bool { return tag.Count < len(shown) }); dividing > 0 {
		tags = tags[dividing:]
	}
	return mapped(worthDrawing(tags, drilledTags), func(tag RelatedTag) string { return tag.Name }), err
}
