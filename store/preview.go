package store

import (
	"context"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/layout"
	"github.com/eulermark/eulermark/diagram/place"
)

// Preview is a layout of some tags that has not been stored.
type Preview struct {
	Curves []Curve // in the order of the tags, without ids
	Count  int     // of the bookmarks that have any of the tags
	Placed int     // of them, those whose zone is drawn
}

// Preview lays out tags as CreateDiagram would, and stores nothing.
func (l *Library) Preview(ctx context.Context, tags, scope []string, options LayoutOptions) (preview Preview, err error) {
	d, err := l.layOutTags(ctx, tags, scope, options)
	if err != nil {
		return preview, err
	}
	tracker, err := diagram.New(d.curves...)
	if err != nil {
		return preview, err
	}
	counts, drawn := map[string]int{}, mapped(tracker.Zones(), zoneKey)
	for _, zone := range d.zones {
		for _, tag := range zone.Tags {
			counts[tag] += zone.Count
		}
		if preview.Count += zone.Count; slices.Contains(drawn, zoneKey(slices.Sorted(slices.Values(zone.Tags)))) {
			preview.Placed += zone.Count
		}
	}
	field, s := place.NewField(tracker), loadedDiagram{tags: d.tags}
	for i, curve := range d.curves {
		s.curves = append(s.curves, curveRow{TagID: d.tags[i].ID, Colour: s.spareColour()})
		preview.Curves = append(preview.Curves, Curve{
			Curve: curve, Colour: s.colourOf(s.curves[i]), Count: counts[curve.Label], LabelAt: field.LabelAt(curve.Label),
		})
	}
	return preview, nil
}

// tagLayout is tags with the zones of their bookmarks and a curve for each.
type tagLayout struct {
	tags   []tagRow
	zones  []layout.Zone
	curves []diagram.Curve
}

func (l *Library) layOutTags(ctx context.Context, tags, scope []string, options LayoutOptions) (tagLayout, error) {
	d, err := query(ctx, l, func(t *txn) (d tagLayout, err error) {
		if d.tags, err = t.lookUpTags("tags", tags); err != nil {
			return d, err
		}
		within, err := t.lookUpScope(scope)
		if err != nil {
			return d, err
		}
		d.zones, err = t.zonesOf(d.tags, within)
		return d, err
	})
	if err != nil {
		return d, err
	}
	draw := func() ([]diagram.Curve, error) { return drawAfresh(ctx, d.zones, options) }
	if len(d.zones) == 0 {
		d.curves, err = draw() // an empty diagram need not queue
	} else {
		d.curves, err = l.inTurn(ctx, draw)
	}
	// The first tags get the palette's best colours.
	rank := func(c diagram.Curve) int {
		return slices.IndexFunc(d.tags, func(tag tagRow) bool { return tag.Name == c.Label })
	}
	slices.SortFunc(d.curves, func(a, b diagram.Curve) int { return rank(a) - rank(b) })
	return d, err
}
