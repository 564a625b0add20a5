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
}

// Fit names what to fit into a diagram: one more tag, or the zone of a tray entry.
type Fit struct {
	Tag  string
	Zone []string
}

// LayOut draws a diagram's tags afresh.
func (l *Library) LayOut(ctx context.Context, ref DiagramRef, options LayoutOptions) (View, Step, error) {
	return l.rearrange(ctx, ref, func(t *txn, s *loadedDiagram) (rearrangement, error) {
		zones, err := t.zonesOf(s.drawnRows(), s.Scope)
		return rearrangement{
			summary: "Lay out " + quoted(s.Name), isFresh: true,
			draw: func() ([]diagram.Curve, error) { return drawAfresh(ctx, zones, options) },
		}, err
	})
}

// Fit adds a curve or makes room for a zone, and moves the other curves as little as it can.
func (l *Library) Fit(ctx context.Context, ref DiagramRef, fit Fit, options LayoutOptions) (View, Step, error) {
	return l.rearrange(ctx, ref, func(t *txn, s *loadedDiagram) (r rearrangement, err error) {
		if (fit.Tag == "") == (len(fit.Zone) == 0) {
			return r, refuse(Invalid, "name either a tag to draw or a zone to make room for")
		}
		needed, err := s.zoneNamed(fit.Zone)
		if err != nil {
			return r, err
		}
		tags := s.drawnRows()
		r.summary = "Make room for " + zoneName(s.names.sorted(needed))
		if fit.Tag != "" {
			tag, err := t.lookUpTag("tag", fit.Tag)
			if err != nil {
				return r, err
			}
			if slices.Contains(s.drawnTags(), tag.ID) {
				return r, invalid("tag", "this diagram already draws %s", quoted(tag.Name))
			}
			if err := s.checkDrawable(tag); err != nil {
				return r, err
			}
			tags, r.newTags, r.summary = append(tags, tag), []tagRow{tag}, "Draw "+quoted(tag.Name)
		}
		current, err := s.shapes().Curves()
		if err != nil {
			return r, err
		}
		zones, err := t.zonesOf(tags, s.Scope)
		r.draw = func() ([]diagram.Curve, error) {
			return layout.Refit(ctx, current, zones, s.labels(needed), layout.Options{Progress: options.Progress})
		}
		return r, err
	})
}

// RemoveCurveAndLayOut is RemoveCurve, but lays the diagram out again if it would be ill-formed.
func (l *Library) RemoveCurveAndLayOut(ctx context.Context, ref DiagramRef, curveID int64, options LayoutOptions) (View, Step, error) {
	return l.rearrange(ctx, ref, func(t *txn, s *loadedDiagram) (r rearrangement, err error) {
		i, err := s.curveIndex(curveID)
		if err != nil {
			return r, err
		}
		r.summary = removalSummary(s, i)
		r.draw, err = t.planRemoval(ctx, s, i, options)
		return r, err
	})
}

// planRemoval returns the search for a wellformed drawing without one curve.
func (t *txn) planRemoval(ctx context.Context, s *loadedDiagram, index int, options LayoutOptions) (func() ([]diagram.Curve, error), error) {
	zones, err := t.zonesOf(slices.Delete(s.drawnRows(), index, index+1), s.Scope)
	return func() ([]diagram.Curve, error) {
		curves, err := s.shapes().Curves()
		if err != nil {
			return nil, err
		}
		rest := slices.Delete(curves, index, index+1)
		if _, err := diagram.New(rest...); err == nil {
			return rest, nil
		}
		return layout.Refit(ctx, rest, zones, nil, layout.Options{Progress: options.Progress})
	}, err
}

// rearrangement is new curves for a diagram, which take a while to find.
type rearrangement struct {
	summary   string
	newTags   []tagRow // drawn by the new curves only
	isFresh   bool     // the dots start afresh too, unless they are pinned
	keepsDots bool     // they must not move
	draw      func() ([]diagram.Curve, error)
}

// rearrange plans in one transaction and stores in another, so that the search between them holds up nobody.
func (l *Library) rearrange(ctx context.Context, ref DiagramRef, plan func(*txn, *loadedDiagram) (rearrangement, error)) (View, Step, error) {
	var planned *loadedDiagram
	r, err := query(ctx, l, func(t *txn) (_ rearrangement, err error) {
		if planned, err = t.requireDiagram(ref); err != nil {
			return rearrangement{}, err
		}
		return plan(t, planned)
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
		if err := t.setCurves(s, curves, tracker); err != nil || len(t.done.Curves) == 0 {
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
