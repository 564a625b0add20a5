package store

import (
	"cmp"
	"context"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/layout"
	"github.com/eulermark/eulermark/store/internal/grouping"
	"github.com/eulermark/eulermark/store/internal/identity"
	"github.com/eulermark/eulermark/store/internal/spots"
)

// LayoutOptions steers a layout. A layout's refusal wraps one of package layout's errors.
type LayoutOptions struct {
	Mode     string             // "readable", which is the default, or "exact"
	Progress func(done float64) // from 0 to 1; may be nil
	// DropEmpty lets LayOut leave out the empty zones that a person drew.
	DropEmpty bool
}

// Fit names what to fit into a diagram: one more tag, the zone of a tray entry, or a curve near where it was drawn.
type Fit struct {
	Tag      string
	Zone     []string
	Curve    *diagram.Curve
	Replaces int64 // the id of the curve whose place and tag Curve takes, or 0
}

// LayOut draws a diagram's tags afresh, with the zones that hold bookmarks and those that a person drew.
func (l *Library) LayOut(ctx context.Context, ref DiagramRef, options LayoutOptions) (View, Step, error) {
	return l.rearrange(ctx, ref, func(t *txn, s *loadedDiagram) (rearrangement, error) {
		zones, err := t.zonesOf(s.drawnRows(), s.Scope)
		if err != nil {
			return rearrangement{}, err
		}
		kept, err := t.handDrawnZones(s)
		if options.DropEmpty {
			filled := filledZones(zones)
			kept = slices.DeleteFunc(kept, func(zone []string) bool { return !filled.has(zone) })
		}
		return rearrangement{
			summary: "Lay out " + quoted(s.Name), isFresh: true, isHandDrawn: zoneSetOf(kept).has,
			draw: func() ([]diagram.Curve, error) { return drawAfresh(ctx, withEmptyZones(zones, kept), options) },
		}, err
	})
}

// Fit adds a curve or makes room for a zone, and moves the other curves as little as it can.
func (l *Library) Fit(ctx context.Context, ref DiagramRef, fit Fit, options LayoutOptions) (View, Step, error) {
	return l.rearrange(ctx, ref, func(t *txn, s *loadedDiagram) (r rearrangement, err error) {
		switch {
		case fit.Curve != nil && fit.Tag == "" && len(fit.Zone) == 0:
			return t.planPlacing(ctx, s, fit, options)
		case fit.Curve != nil || (fit.Tag == "") == (len(fit.Zone) == 0):
			return r, refuse(Invalid, "name either a tag to draw or a zone to make room for, or give a curve to place")
		}
		needed, err := s.zoneNamed(fit.Zone)
		if err != nil {
			return r, err
		}
		tags := s.drawnRows()
		r.summary = "Make room for " + zoneName(s.names.sorted(needed))
		if fit.Tag != "" {
			tag, err := t.tagToDraw(s, "tag", fit.Tag)
			if err != nil {
				return r, err
			}
			tags, r.newTags, r.summary = append(tags, tag), []tagRow{tag}, "Draw "+quoted(tag.Name)
		}
		current, err := s.shapes().Curves()
		if err != nil {
			return r, err
		}
		kept, err := t.handDrawnZones(s)
		if err != nil {
			return r, err
		}
		zones, err := t.zonesOf(tags, s.Scope)
		r.draw = func() ([]diagram.Curve, error) {
			return layout.Refit(ctx, current, withEmptyZones(zones, kept), s.labels(needed), layout.Options{Progress: options.Progress})
		}
		return r, err
	})
}

// tagToDraw looks up a tag that a diagram may draw and does not yet.
func (t *txn) tagToDraw(s *loadedDiagram, field, name string) (tagRow, error) {
	tag, err := t.lookUpTag(field, name)
	if err != nil {
		return tag, err
	}
	if slices.Contains(s.drawnTags(), tag.ID) {
		return tag, invalid(field, "this diagram already draws %s", quoted(tag.Name))
	}
	return tag, s.checkDrawable(tag)
}

// RemoveCurveAndLayOut is RemoveCurve, but lays the diagram out again if it would be ill-formed.
func (l *Library) RemoveCurveAndLayOut(ctx context.Context, ref DiagramRef, curveID int64, options LayoutOptions) (View, Step, error) {
	return l.rearrange(ctx, ref, func(t *txn, s *loadedDiagram) (r rearrangement, err error) {
		i, err := s.curveIndex(curveID)
		if err != nil {
			return r, err
		}
		return t.planRemoval(ctx, s, i, options)
	})
}

// planRemoval returns the search for a wellformed drawing without one curve.
func (t *txn) planRemoval(ctx context.Context, s *loadedDiagram, index int, options LayoutOptions) (r rearrangement, err error) {
	kept, err := t.handDrawnZones(s)
	if err != nil {
		return r, err
	}
	kept = withoutLabel(kept, s.names[s.curves[index].TagID])
	zones, err := t.zonesOf(slices.Delete(s.drawnRows(), index, index+1), s.Scope)
	r.summary, r.isHandDrawn = removalSummary(s, index), zoneSetOf(kept).has
	r.draw = func() ([]diagram.Curve, error) {
		curves, err := s.shapes().Curves()
		if err != nil {
			return nil, err
		}
		rest := slices.Delete(curves, index, index+1)
		if _, err := diagram.New(rest...); err == nil {
			return rest, nil
		}
		return layout.Refit(ctx, rest, withEmptyZones(zones, kept), nil, layout.Options{Progress: options.Progress})
	}
	return r, err
}

// rearrangement is new curves for a diagram, which take a while to find.
type rearrangement struct {
	summary   string
	newTags   []tagRow // drawn by the new curves only
	isFresh   bool     // the dots start afresh too, unless they are pinned
	keepsDots bool     // they must not move
	draw      func() ([]diagram.Curve, error)
	// isHandDrawn tells which of the new zones a person drew. If it is nil, they are those that were so before.
	isHandDrawn func(zone []string) bool
}

// rearrange plans in one transaction and stores in another, so that the search between them holds up nobody.
func (l *Library) rearrange(ctx context.Context, ref DiagramRef, plan func(*txn, *loadedDiagram) (rearrangement, error)) (View, Step, error) {
	var planned *loadedDiagram
	r, err := query(ctx, l, func(t *txn) (r rearrangement, err error) {
		if planned, err = t.requireDiagram(ref); err != nil {
			return r, err
		}
		if r, err = plan(t, planned); err != nil || r.isHandDrawn != nil {
			return r, err
		}
		before, err := t.handDrawnZones(planned)
		r.isHandDrawn = zoneSetOf(before).has
		return r, err
	})
	if err != nil {
		return View{}, Step{}, err
	}
	curves, err := l.inTurn(ctx, r.draw)
	if err != nil {
		return View{}, Step{}, err
	}
	tracker, err := judgeDrawing(curves)
	if err != nil {
		return View{}, Step{}, err
	}
	return l.changeDiagram(ctx, ref, func(t *txn, s *loadedDiagram) error {
		if !slices.Equal(s.shapes(), planned.shapes()) {
			return refuse(Conflict, "the diagram's curves were changed meanwhile, so the new layout was not applied")
		}
		if err := t.confirmTags(r.newTags); err != nil {
			return err
		}
		var kept []Dot // as they are now, since bookmarks may have come, gone or moved during the search
		if r.keepsDots {
			shown, err := t.view(s)
			if err != nil {
				return err
			}
			kept = shown.Dots
		}
		t.summary = r.summary
		if err := t.setCurves(s, curves, tracker, r.isHandDrawn); err != nil || len(t.done.Curves) == 0 {
			return err
		}
		if r.isFresh {
			t.caches.spots.Set(s.ID, spots.Map{})
		}
		return t.keepDots(s.ID, kept, tracker)
	})
}

// confirmTags refuses a plan if a tag that it found has lost its name, which storing the plan would bring back.
func (t *txn) confirmTags(planned []tagRow) error {
	names, err := t.tagNames(tagIDs(planned))
	if err != nil {
		return err
	}
	for _, tag := range planned {
		if tag.ID > 0 && identity.TagKey(names[tag.ID]) != identity.TagKey(tag.Name) {
			return refuse(Conflict, "the tag %s was renamed or deleted meanwhile, so the new layout was not applied", quoted(tag.Name))
		}
	}
	return nil
}

func drawAfresh(ctx context.Context, zones []layout.Zone, options LayoutOptions) ([]diagram.Curve, error) {
	draw := layout.Readable
	switch mode := cmp.Or(options.Mode, "readable"); {
	case mode != "readable" && mode != "exact":
		return nil, invalid("mode", "the mode %.20q is neither readable nor exact", mode)
	case len(zones) == 0:
		return nil, nil
	case mode == "exact":
		draw = layout.Exact
	}
	return draw(ctx, zones, layout.Options{Progress: options.Progress})
}

// zonesOf counts the bookmarks in a scope by which of the tags they have. A tag without any gets a count of 0.
func (t *txn) zonesOf(tags []tagRow, scope []int64) ([]layout.Zone, error) {
	groups, err := t.groups(tagIDs(tags), scope, nil)
	return layoutZones(tags, groups), err
}

func layoutZones(tags []tagRow, groups []grouping.Group) (zones []layout.Zone) {
	names, unused := namesOf(tags), tagIDs(tags)
	for _, g := range groups {
		if len(g.Bookmarks) > 0 && len(g.Tags) > 0 {
			zones, unused = append(zones, layout.Zone{Tags: names.sorted(g.Tags), Count: len(g.Bookmarks)}), without(unused, g.Tags)
		}
	}
	for _, tag := range tags {
		if slices.Contains(unused, tag.ID) {
			zones = append(zones, layout.Zone{Tags: []string{tag.Name}})
		}
	}
	return zones
}
