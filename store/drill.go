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
	var (
		existing int64
		scope    []int64
		named    []tagRow
	)
	wanted, err := query(ctx, l, func(t *txn) (wanted NewDiagram, err error) {
		s, err := t.requireDiagram(ref)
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
		scope = distinct(slices.Concat(s.Scope, tags))
		if existing, err = t.diagramScopedTo(scope); err != nil || existing != 0 {
			return wanted, err
		}
		wanted = NewDiagram{Scope: append(s.names.sorted(s.Scope), s.names.sorted(tags)...), Layout: options}
		wanted.Name = shortened(zoneName(wanted.Scope), maxDiagramName)
		if wanted.Tags, err = t.mostUsedInside(scope); err != nil {
			return wanted, err
		}
		named, err = t.tagsToLayOut(wanted)
		return wanted, err
	})
	if err != nil {
		return View{}, Step{}, err
	}
	if existing != 0 {
		view, err := l.Diagram(ctx, existing)
		return view, Step{}, err
	}
	create, err := l.planDiagram(ctx, wanted, named)
	if err != nil {
		return View{}, Step{}, err
	}
	return l.show(ctx, func(t *txn) (int64, error) {
		if id, err := t.diagramScopedTo(scope); err != nil || id != 0 { // another request may have made it meanwhile
			return id, err
		}
		return create(t)
	})
}

// diagramScopedTo returns the id of the oldest diagram with this scope, which is not empty, or 0.
func (t *txn) diagramScopedTo(scope []int64) (id int64, err error) {
	const size = "(SELECT count(*) FROM scopes WHERE diagram_id = diagrams.id"
	err = t.ownRows(&diagramRow{}).Select("coalesce(min(id), 0)").
		Where(size+") = ?", len(scope)).
		Where(size+" AND tag_id"+inIDs+") = ?", idList(scope), len(scope)).Row().Scan(&id)
	return id, err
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
