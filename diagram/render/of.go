package render

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/layout"
	"github.com/eulermark/eulermark/diagram/place"
)

const (
	mostDots     = 3000    // more could not be told apart on a page
	largestCount = 1 << 30 // keeps sums from overflowing
)

// Of returns the picture of a drawing. Counts say how many members each
// combination of labels has; those without a zone go in the tray. The drawing's
// items become the dots, in order, and if it has none, dots are made from the
// counts. With neither, no zone is hatched.
//
// For a drawing that is not wellformed, Of returns a picture of its curves and
// items, without zones or tray, together with the [*diagram.FaultError].
func Of(d diagram.Drawing, counts ...layout.Zone) (Picture, error) {
	tracked, err := diagram.New(d.Curves...)
	if _, illFormed := errors.AsType[*diagram.FaultError](err); err != nil && !illFormed {
		return Picture{}, err
	}
	p := Picture{Title: d.Name}
	for _, item := range d.Items {
		dot := Dot{At: diagram.Point{X: item.X, Y: item.Y}, Tags: item.Tags}
		for _, curve := range d.Curves {
			if item.Tags == nil && curve.Contains(dot.At) {
				dot.Tags = append(dot.Tags, curve.Label)
			}
		}
		p.Dots = append(p.Dots, dot)
	}
	groups, countErr := groupsOf(d.Curves, counts, p.Dots)
	if countErr != nil {
		return Picture{}, countErr
	}
	for _, curve := range d.Curves {
		bounds := curve.Bounds()
		shown := Curve{Curve: curve, LabelAt: diagram.Point{X: bounds.Center().X, Y: bounds.Min.Y}}
		for _, g := range groups {
			if slices.Contains(g.labels, curve.Label) {
				shown.Count += g.count
			}
		}
		p.Curves = append(p.Curves, shown)
	}
	if err != nil {
		return p, err
	}

	field := place.NewField(tracked)
	p.Spacing = field.Spacing()
	for i := range p.Curves {
		p.Curves[i].LabelAt = field.LabelAt(p.Curves[i].Label)
	}
	if len(counts) > 0 || len(d.Items) > 0 {
		p.fillZones(field.Regions(), groups)
	}
	if len(d.Items) == 0 {
		p.scatter(field)
	}
	return p, nil
}

// group is the members that have the same drawn labels.
type group struct {
	labels      []string
	count, dots int
}

func groupKey(labels []string) string { return fmt.Sprintf("%q", labels) }

func groupsOf(curves []diagram.Curve, counts []layout.Zone, dots []Dot) (map[string]*group, error) {
	groups := map[string]*group{}
	find := func(tags []string) *group {
		labels := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(tags))), func(tag string) bool {
			return !slices.ContainsFunc(curves, func(c diagram.Curve) bool { return c.Label == tag })
		})
		key := groupKey(labels)
		groups[key] = cmp.Or(groups[key], &group{labels: labels})
		return groups[key]
	}
	for _, zone := range counts {
		if zone.Count < 0 || zone.Count > largestCount {
			return nil, fmt.Errorf("the count of %q is %d, but must be from 0 to %d", zone.Tags, zone.Count, largestCount)
		}
		find(zone.Tags).count += zone.Count
	}
	for _, dot := range dots {
		g := find(dot.Tags)
		g.dots++
		g.count = max(g.count, g.dots)
	}
	return groups, nil
}

func (p *Picture) fillZones(regions []diagram.Region, groups map[string]*group) {
	homeless := maps.Clone(groups)
	for _, region := range regions {
		key := groupKey(region.Labels)
		g := cmp.Or(groups[key], &group{})
		p.Zones = append(p.Zones, Zone{Region: region, Count: g.count, Shown: g.dots})
		delete(homeless, key)
	}
	for _, g := range homeless {
		if len(g.labels) > 0 && g.count > 0 {
			p.Tray = append(p.Tray, TrayEntry{g.labels, g.count})
		}
	}
	slices.SortFunc(p.Tray, func(a, b TrayEntry) int { return cmp.Or(b.Count-a.Count, slices.Compare(a.Tags, b.Tags)) })
}

func (p *Picture) scatter(field *place.Field) {
	crowds := make([]place.Crowd, len(p.Zones))
	var member int64
	for i, zone := range p.Zones {
		crowds[i].Zone = zone.Labels
		// One more than can be shown is enough to make room for the count.
		for range min(zone.Count, mostDots+1) {
			member++
			crowds[i].Members = append(crowds[i].Members, member)
		}
	}
	for i, dots := range field.Scatter(crowds, place.Wishes{Limit: mostDots}) {
		p.Zones[i].Shown = len(dots)
		for _, dot := range dots {
			p.Dots = append(p.Dots, Dot{At: dot.At, Tags: p.Zones[i].Labels})
		}
	}
}
