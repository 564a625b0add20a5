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
)

// Rooms are radii of discs, in units of the disc that a zone of one item gets.
const (
	// extraRoom is for a zone that nobody wants: enough to see its shading.
	extraRoom = 0.5
	// fullestRoom is for the zone with the most items, if it has fullCount or more.
	fullestRoom = 3.5
	fullCount   = 25
	// nestGap lies between a zone's outline and the components in it, and siblingGap between those.
	nestGap    = 0.4
	siblingGap = 0.5
	// ownShare is how much of its usual room a zone keeps for its own items beside nested components.
	ownShare = 0.8
	// maxGrowth is how far nested components grow into spare room.
	maxGrowth = 1.25
)

// An atom is an atomic component to be drawn.
type atom struct {
	// Description has only the component's tags. Its counts include the items of nested components.
	describe.Description
	// rooms is the disc that each of its zones should hold, nested components included.
	rooms map[describe.Set]float64
	// share is its part of the whole layout's work.
	share float64
}

// An atomDrawer draws an atom of two tags or more, at any scale and place. The
// curves must be wellformed and in the order of the labels.
type atomDrawer func(ctx context.Context, a atom, p progress) ([]diagram.Curve, error)

// drawNested splits a description into atomic components, draws each, nests
// them in their zones and packs the outermost into the screen's shape. The
// curves are sorted by label, and neither fitted to the box nor checked. The
// error wraps ErrNoRoom if draw leaves out a zone in which a component lies.
func drawNested(ctx context.Context, d describe.Description, p progress, draw atomDrawer) ([]diagram.Curve, error) {
	components := icurves.Components(d)
	atoms := make([]atom, len(components))
	total, done := 0.0, 0.0
	for i, component := range components {
		atoms[i].Description = d.Restrict(component.Labels)
		atoms[i].share = float64((len(atoms[i].Labels) - 1) * len(atoms[i].Zones))
		total += atoms[i].share
	}
	fullest := fullCount
	for _, zone := range d.Zones {
		fullest = max(fullest, zone.Count)
	}
	guests := map[describe.Set][]piece{}
	for i, component := range slices.Backward(components) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		a := atoms[i]
		a.share, a.rooms = a.share/max(1, total), map[describe.Set]float64{}
		contents := make([][]diagram.Curve, len(a.Zones))
		for z, zone := range a.Zones {
			whole := component.Host.Union(d.SetOf(a.Tags(zone.Set)))
			own := 0.0
			if count, wanted := d.Count(whole); wanted {
				own = roomFor(count, fullest)
			}
			contents[z], a.rooms[zone.Set] = fillZone(guests[whole], own)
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
	curves := shiftPieces(outermost, pack.InBox(coversOf(outermost), siblingGap, float64(width)/height))
	slices.SortFunc(curves, func(a, b diagram.Curve) int { return strings.Compare(a.Label, b.Label) })
	return curves, nil
}

// roomFor grows with the root of the count, as area should follow it, from 1 to fullestRoom.
func roomFor(count, fullest int) float64 {
	return 1 + (fullestRoom-1)*(math.Sqrt(float64(max(1, count)))-1)/(math.Sqrt(float64(fullest))-1)
}

// drawPiece draws an atom and puts each zone's contents in that zone's largest disc.
func drawPiece(ctx context.Context, a atom, contents [][]diagram.Curve, p progress, draw atomDrawer) (piece, error) {
	if len(a.Labels) == 1 {
		room := a.rooms[a.Zones[0].Set]
		circle := diagram.Curve{Label: a.Labels[0], Ellipse: &diagram.Ellipse{RX: room, RY: room}}
		return piece{curves: append(contents[0], circle), cover: pack.Shape{{Radius: room}}}, nil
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
	scale := scaleForRooms(a, regions, contents)
	drawn := piece{curves: figure.Move(curves, diagram.Point{}, diagram.Point{}, scale)}
	drawn.cover = coverOf(drawn.curves)
	for z, zone := range a.Zones {
		if contents[z] == nil {
			continue
		}
		region, found := regions[zone.Set]
		if !found {
			return piece{}, fmt.Errorf("%w: the zone %q holds other tags, but is not drawn", ErrNoRoom, a.Tags(zone.Set))
		}
		centre := diagram.Point(geom.Vec(region.Roomiest).Scale(scale))
		growth := min(maxGrowth, region.Room*scale/a.rooms[zone.Set])
		drawn.curves = append(drawn.curves, figure.Move(contents[z], diagram.Point{}, centre, growth)...)
	}
	return drawn, nil
}

// scaleForRooms returns the scale at which the zones have their rooms on
// average, or more if that would shrink the narrowest zone or nested components too far.
func scaleForRooms(a atom, regions map[describe.Set]diagram.Region, contents [][]diagram.Curve) float64 {
	const leastShare, mostExcess = 0.75, 2 // of a room, and over the average scale
	wanted, found, least := 0.0, 0.0, 0.0
	for z, zone := range a.Zones {
		region, drawn := regions[zone.Set]
		if !drawn {
			continue
		}
		wanted, found = wanted+a.rooms[zone.Set], found+region.Room
		need := 1.0
		if contents[z] != nil {
			need = a.rooms[zone.Set]
		}
		least = max(least, leastShare*need/region.Room)
	}
	if found == 0 {
		return 1
	}
	return min(max(wanted/found, least), mostExcess*wanted/found)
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
