package layout

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/icurves"
	"github.com/eulermark/eulermark/diagram/internal/pack"
	"github.com/eulermark/eulermark/diagram/internal/relax"
)

// Lengths are in the units of fullSpan.
const (
	// nestGap lies between a zone's outline and the components in it, and siblingGap between those.
	nestGap    = 0.5
	siblingGap = 0.7
	// outerGap lies between the outermost components, whose labels need the room.
	outerGap = 1.5
)

// An atom is an atomic component to be drawn.
type atom struct {
	// Description has only the component's tags. Its counts include the items of nested components.
	describe.Description
	// wholes is what each of its zones is in the whole description.
	wholes []describe.Set
	// sizes is what each of its zones should have, nested components included.
	sizes map[describe.Set]relax.Size
	// share is its part of the whole layout's work.
	share float64
}

// area returns the area that the atom's zones should have together.
func (a atom) area() float64 {
	total := 0.0
	for _, zone := range a.Zones {
		total += a.sizes[zone.Set].Area
	}
	return total
}

// bySize returns the atom's description with counts that follow the zones' areas, for the searches that go by counts.
func (a atom) bySize() describe.Description {
	const items = 100_000
	sized, total := describe.Description{Labels: a.Labels}, a.area()
	for _, zone := range a.Zones {
		sized.Zones = append(sized.Zones, describe.Zone{Set: zone.Set, Count: int(math.Ceil(items * a.sizes[zone.Set].Area / total))})
	}
	return sized
}

// An atomDrawer draws an atom of two tags or more, at any scale and place. The
// curves must be wellformed and in the order of the labels.
type atomDrawer func(ctx context.Context, a atom, p progress) ([]diagram.Curve, error)

// drawNested splits a description into atomic components, draws each, nests
// them in their zones and packs the outermost into the screen's shape. The
// items get itemShare of the area that there should be room for. The
// curves are sorted by label, and neither fitted to the box nor checked. The
// error wraps ErrNoRoom if draw leaves out a zone in which a component lies.
func drawNested(ctx context.Context, d describe.Description, itemShare float64, p progress, draw atomDrawer) ([]diagram.Curve, error) {
	components := icurves.Components(d)
	atoms := make([]atom, len(components))
	total, done := 0.0, 0.0
	for i, component := range components {
		atoms[i].Description = d.Restrict(component.Labels)
		atoms[i].share = float64((len(atoms[i].Labels) - 1) * len(atoms[i].Zones))
		total += atoms[i].share
		for _, zone := range atoms[i].Zones {
			atoms[i].wholes = append(atoms[i].wholes, component.Host.Union(d.SetOf(atoms[i].Tags(zone.Set))))
		}
	}
	perItem := itemShare * areaPerItem(d, components, atoms)
	guests := map[describe.Set][]piece{}
	for i, component := range slices.Backward(components) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		a := atoms[i]
		a.share, a.sizes = a.share/max(1, total), map[describe.Set]relax.Size{}
		contents := make([][]diagram.Curve, len(a.Zones))
		for z, zone := range a.Zones {
			area, room := ownSize(d, a.wholes[z], perItem)
			contents[z], a.sizes[zone.Set] = fillZone(guests[a.wholes[z]], relax.Size{Area: area, Room: room})
		}
		drawn, err := drawPiece(ctx, a, contents, p.part(done, min(1, done+a.share)), draw)
		if err != nil {
			return nil, err
		}
		done = min(1, done+a.share)
		guests[component.Host] = append(guests[component.Host], drawn)
	}
	outermost := guests[describe.Set{}]
	slices.Reverse(outermost)
	curves := shiftPieces(outermost, pack.InBox(coversOf(outermost), outerGap, float64(width)/height))
	slices.SortFunc(curves, func(a, b diagram.Curve) int { return strings.Compare(a.Label, b.Label) })
	return curves, nil
}

// drawPiece draws an atom and puts each zone's contents in that zone's largest disc.
func drawPiece(ctx context.Context, a atom, contents [][]diagram.Curve, p progress, draw atomDrawer) (piece, error) {
	if len(a.Labels) == 1 {
		return circleRound(a.Labels[0], contents[0], a.sizes[a.Zones[0].Set]), nil
	}
	curves, err := draw(ctx, a, p)
	if err != nil {
		return piece{}, err
	}
	curves = turnToScreen(curves)
	regions, err := regionsOf(a.Description, curves)
	if err != nil {
		return piece{}, err
	}
	scale := scaleForSizes(a, regions, figure.LongerSide(figure.Bounds(curves)))
	drawn := piece{curves: figure.Move(curves, diagram.Point{}, diagram.Point{}, scale)}
	drawn.cover = coverOf(drawn.curves)
	for _, region := range regions {
		drawn.area += scale * scale * region.Area
	}
	for z, zone := range a.Zones {
		if contents[z] == nil {
			continue
		}
		region, found := regions[zone.Set]
		if !found {
			return piece{}, fmt.Errorf("%w: the zone %q holds other tags, but is not drawn", ErrNoRoom, a.Tags(zone.Set))
		}
		centre := diagram.Point(geom.Vec(region.Roomiest).Scale(scale))
		growth := min(1, region.Room*scale/a.sizes[zone.Set].Room)
		drawn.curves = append(drawn.curves, figure.Move(contents[z], diagram.Point{}, centre, growth)...)
	}
	return drawn, nil
}

// scaleForSizes returns the scale at which the listed zones together have their
// area, or more if that would shrink the narrowest zone or nested components too far.
func scaleForSizes(a atom, regions map[describe.Set]diagram.Region, span float64) float64 {
	const leastShare, mostExcess = 0.8, 2 // of a room, and over the scale for the area
	found, least := 0.0, 0.0
	for _, zone := range a.Zones {
		if region, drawn := regions[zone.Set]; drawn {
			found, least = found+region.Area, max(least, leastShare*a.sizes[zone.Set].Room/region.Room)
		}
	}
	if found == 0 {
		return 1
	}
	scale := math.Sqrt(a.area() / found)
	// An atom that fills the screen gains nothing by growing: it only shrinks the others.
	return max(scale, min(least, mostExcess*scale, fullSpan/span))
}

// regionsOf returns the shape of each zone that the curves make.
func regionsOf(d describe.Description, curves []diagram.Curve) (map[describe.Set]diagram.Region, error) {
	drawn, err := diagram.New(curves...)
	if err != nil {
		return nil, err
	}
	regions := map[describe.Set]diagram.Region{}
	for _, region := range drawn.Regions() {
		regions[d.SetOf(region.Labels)] = region
	}
	return regions, nil
}
