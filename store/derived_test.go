package store_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

// saveTagged saves bookmarks whose titles are a word and a number, with the tags that a comma separates.
func (f *fixture) saveTagged(count int, word, tags string) (ids []int64) {
	f.t.Helper()
	for i := range count {
		ids = append(ids, f.save(fmt.Sprint(word, i), strings.FieldsFunc(tags, func(r rune) bool { return r == ',' })...))
	}
	return ids
}

func placeOf(island string, open ...[]string) store.MapPlace {
	return store.MapPlace{Island: island, Open: open}
}

// mapView also checks that every dot lies in its zone and in the disc.
func (f *fixture) mapView(at store.MapPlace, options store.MapViewOptions) store.MapView {
	f.t.Helper()
	view, err := f.MapView(f.t.Context(), at, options)
	f.ok(err)
	tracker, err := diagram.New(curvesOfView(view)...)
	f.ok(err)
	for _, dot := range view.Dots {
		if !slices.Equal(tracker.ZoneAt(dot.At), dot.Tags) || dot.At.Distance(view.Centre) > view.Radius {
			f.t.Fatalf("the dot %+v is in %v", dot, tracker.ZoneAt(dot.At))
		}
	}
	return view
}

func curvesOfView(view store.MapView) (curves []diagram.Curve) {
	for _, curve := range view.Curves {
		curves = append(curves, curve.Curve)
	}
	return curves
}

func shapesOfView(view store.MapView) (shapes []string) {
	for _, curve := range view.Curves {
		shapes = append(shapes, fmt.Sprint(curve.Label, *curve.Ellipse))
	}
	return shapes
}

func dotOnMap(view store.MapView, id int64) *store.Dot {
	if i := slices.IndexFunc(view.Dots, func(d store.Dot) bool { return d.ID == id }); i >= 0 {
		return &view.Dots[i]
	}
	return nil
}

// kitchen has a diagram of food and drink. Food alone holds two subfolders and a few loose links.
type kitchen struct {
	*fixture
	food                      store.MapPlace
	bread, loose, both, drink []int64
}

func newKitchen(t *testing.T) kitchen {
	k := kitchen{fixture: newFixture(t)}
	k.bread = k.saveTagged(9, "bread", "home,food,bread")
	k.saveTagged(5, "soup", "home,food,soup")
	k.loose = k.saveTagged(3, "loose", "home,food")
	k.both = k.saveTagged(2, "both", "food,drink,bread")
	k.drink = k.saveTagged(2, "tea", "drink,hot")
	ref := k.draw(nil, round("food", 0, 0, 300), round("drink", 400, 0, 200))
	k.food = placeOf(fmt.Sprint("diagram-", ref.ID), []string{"food"})
	return k
}

func TestAnOpenedZoneShowsExactlyItsBookmarks(t *testing.T) {
	k := newKitchen(t)
	before := k.state()
	island := k.mapView(placeOf(k.food.Island), store.MapViewOptions{})
	k.equal(shapesOfView(island), []string{"food{0 0 300 300 0}", "drink{400 0 200 200 0}"})
	k.equal([]bool{island.Opens([]string{"food"}), island.Opens([]string{"drink"})}, []bool{true, false})

	inside := k.mapView(k.food, store.MapViewOptions{})
	k.equal([]any{inside.Scope, inside.Tags, inside.Count, len(inside.Dots)}, []any{"[food]", "[bread soup]", 17, 17})
	k.equal([]any{inside.Outer.Count, dotOnMap(inside, k.loose[0]).Tags}, []any{3, "[]"})
	k.equal(k.titles(store.BookmarkFilter{Place: &k.food, Undrawn: true}), "[loose2 loose1 loose0]")
	k.equal(len(k.titles(store.BookmarkFilter{Place: &k.food, Zone: []string{"bread"}})), 9)
	k.equal(len(k.titles(store.BookmarkFilter{Place: &k.food})), 17)
	k.equal(k.state(), before)

	far := k.mapView(k.food, store.MapViewOptions{Dots: new(0)})
	k.equal([]int{far.Count, len(far.Dots)}, []int{17, 0})
	few := k.mapView(k.food, store.MapViewOptions{Dots: new(4), Show: k.bread[0]})
	k.equal([]any{len(few.Dots), dotOnMap(few, k.bread[0]).At}, []any{4, dotOnMap(inside, k.bread[0]).At})

	_, err := k.MapView(t.Context(), placeOf(k.food.Island, []string{"soup"}), store.MapViewOptions{})
	k.refused(err, store.Invalid, "does not draw")
	_, err = k.MapView(t.Context(), placeOf("topic-7"), store.MapViewOptions{})
	k.refused(err, store.NotFound, "no island")
}

func TestADropInAnOpenedZoneLandsThereAndMovesNoCurve(t *testing.T) {
	k := newKitchen(t)
	before := k.mapView(k.food, store.MapViewOptions{})
	soup := before.Zones[slices.IndexFunc(before.Zones, func(z store.Zone) bool { return z.Labels[0] == "soup" })]
	spot := diagram.Point{X: soup.Roomiest.X + 11, Y: soup.Roomiest.Y + 7}
	step, err := k.MapDrop(t.Context(), k.food, store.Drop{Bookmarks: k.drink[:1], Zone: &soup.Labels, At: &spot})
	k.ok(err)
	k.equal(k.get(k.drink[0]).Tags, "[food hot soup]")

	restarted := openFixture(t, k.dir)
	after := restarted.mapView(k.food, store.MapViewOptions{})
	k.equal(shapesOfView(after), shapesOfView(before))
	k.equal(dotOnMap(after, k.drink[0]).At, spot)

	k.undo(step.ID)
	k.equal(k.get(k.drink[0]).Tags, "[drink hot]")
	k.equal(k.mapView(k.food, store.MapViewOptions{}).Count, 17)

	_, err = k.MapDrop(t.Context(), k.food, store.Drop{Bookmarks: k.drink[:1], Zone: &soup.Labels, AddOnly: true})
	k.ok(err)
	k.equal(k.get(k.drink[0]).Tags, "[drink food hot soup]")
	_, err = k.MapDrop(t.Context(), k.food, store.Drop{Bookmarks: k.bread[:1], Links: []store.Link{{URL: "https://example.com/new"}}, Zone: &[]string{}})
	k.ok(err)
	k.equal(k.get(k.bread[0]).Tags, "[food home]")
	k.equal(k.mapView(k.food, store.MapViewOptions{}).Outer.Count, 5)
}

func TestASketchIsDrawnAgainOnlyWhenItNoLongerFits(t *testing.T) {
	k := newKitchen(t)
	before := k.mapView(k.food, store.MapViewOptions{})
	k.saveTagged(2, "few", "food,bread,soup")
	kept := k.mapView(k.food, store.MapViewOptions{})
	k.equal([]any{shapesOfView(kept), kept.Tray}, []any{shapesOfView(before), "[{[bread soup] 2}]"})

	k.saveTagged(14, "many", "food,bread,soup")
	k.equal(k.mapView(k.food, store.MapViewOptions{}).Tray, "[]")

	_, err := k.DeleteTag(t.Context(), k.tagID("soup"))
	k.ok(err)
	k.equal(k.mapView(k.food, store.MapViewOptions{}).Tags, "[bread home]")

	// A tag that the diagram itself now draws has left the zone.
	_, _, err = k.Fit(t.Context(), store.DiagramRef{ID: 1}, store.Fit{Tag: "bread"}, store.LayoutOptions{})
	k.ok(err)
	k.equal(k.mapView(k.food, store.MapViewOptions{}).Tags, "[]")
}

func TestOtherTagsAndUntaggedHoldTheRestAndStripNothing(t *testing.T) {
	k := newKitchen(t)
	k.saveTagged(3, "car", "cars")
	k.saveTagged(2, "boat", "boats")
	k.saveTagged(2, "bike", "bikes")
	odd, bare := k.save("odd", "odd"), k.save("bare")
	other := k.mapView(placeOf("other"), store.MapViewOptions{})
	k.equal([]any{other.Tags, other.Count, other.Outer.Count}, []any{"[bikes boats cars]", 8, 1})
	untagged := k.mapView(placeOf("untagged"), store.MapViewOptions{})
	k.equal([]int{len(untagged.Curves), untagged.Count, len(untagged.Dots)}, []int{0, 1, 1})

	for id, want := range map[int64]string{odd: "[{{other []} [] false}]", bare: "[{{untagged []} [] false}]"} {
		found, err := k.Locate(t.Context(), id)
		k.ok(err)
		k.equal(found, want)
	}
	for _, island := range []string{"other", "untagged"} {
		_, err := k.MapDrop(t.Context(), placeOf(island), store.Drop{Bookmarks: k.bread, Zone: &[]string{}})
		k.refused(err, store.Invalid, "stands for no tag")
	}

	k.draw(nil, round("cars", 0, 0, 100))
	other = k.mapView(placeOf("other"), store.MapViewOptions{})
	k.equal([]any{other.Tags, other.Count}, []any{"[bikes boats odd]", 5})
}

func TestAnOpenedFolderDrawsItsDirectSubfoldersFirst(t *testing.T) {
	f := newFixture(t)
	f.saveTagged(4, "deep", "top,big,deep")
	f.saveTagged(1, "big", "top,big")
	for folder := range strings.FieldsSeq("a b c d e f g h") {
		f.saveTagged(2, folder, "top,"+folder)
	}
	ref := f.draw(nil, round("top", 0, 0, 300))
	view := f.mapView(placeOf(fmt.Sprint("diagram-", ref.ID), []string{"top"}), store.MapViewOptions{})
	f.equal([]any{view.Tags, view.Opens([]string{"big"}), view.Outer.Count}, []any{"[a b big c d e f g h]", true, 0})
}

func TestMatchesAndLocationsOnTheMap(t *testing.T) {
	k := newKitchen(t)
	k.save("loose end")
	byIsland, err := k.IslandMatches(t.Context(), "loose")
	k.ok(err)
	k.equal(byIsland, "{4 [{diagram-1 3} {untagged 1}] }")
	k.mapView(k.food, store.MapViewOptions{})
	byZone, err := k.MapMatches(t.Context(), k.food, "loose0 or bread0")
	k.ok(err)
	k.equal([]any{byZone.Zones, byZone.Dots}, []any{"[{[] 1} {[bread] 1}]", []int64{k.loose[0], k.bread[0]}})

	k.edit(k.drink[0], store.BookmarkEdit{Archived: new(true)})
	for id, want := range map[int64]string{
		k.bread[0]: "[{{diagram-1 [[food]]} [bread] false}]",
		k.loose[0]: "[{{diagram-1 []} [food] false}]",
		k.both[0]:  "[{{diagram-1 []} [drink food] false}]",
		k.drink[0]: "[]",
	} {
		found, err := k.Locate(t.Context(), id)
		k.ok(err)
		k.equal(found, want)
	}
}

func TestACrowdedZoneShowsTheBookmarkThatIsAskedForAndRevealsTheRest(t *testing.T) {
	f := newFixture(t)
	ids := f.saveTagged(30, "link", "small")
	at := placeOf(fmt.Sprint("diagram-", f.draw(nil, round("small", 0, 0, 55)).ID))
	view := f.mapView(at, store.MapViewOptions{})
	if dotOnMap(view, ids[0]) != nil {
		t.Fatal("the oldest bookmark has a dot already")
	}
	everywhere := diagram.Rect{Min: diagram.Point{X: -99, Y: -99}, Max: diagram.Point{X: 99, Y: 99}}
	revealed, err := f.MapReveal(t.Context(), at, store.Window{Box: everywhere, Spacing: 0.1})
	f.ok(err)
	f.equal(len(view.Dots)+len(revealed.Dots), 30)
	if dotOnMap(f.mapView(at, store.MapViewOptions{Show: ids[0]}), ids[0]) == nil {
		t.Error("the bookmark that was asked for has no dot")
	}
}

func TestATopicKeepsItsCurvesThroughDropsAndRestarts(t *testing.T) {
	f := newFixture(t)
	f.saveTagged(8, "go", "go")
	f.saveTagged(6, "both", "go,sql")
	moved := f.saveTagged(7, "sql", "sql")[0]
	shown, err := f.Map(t.Context())
	f.ok(err)
	at := placeOf(shown.Islands[0].ID)
	before := f.mapView(at, store.MapViewOptions{})
	f.equal([]any{before.ID, before.Tags, before.Count, len(before.Zones), before.Outer}, []any{0, "[go sql]", 21, 3, nil})

	f.edit(moved, store.BookmarkEdit{Tags: &[]string{"sql", "undrawn"}})
	_, err = f.MapDrop(t.Context(), at, store.Drop{Bookmarks: []int64{moved}, Zone: &[]string{"go"}})
	f.ok(err)
	f.equal(f.get(moved).Tags, "[go undrawn]")
	after := openFixture(t, f.dir).mapView(at, store.MapViewOptions{})
	f.equal([]any{shapesOfView(after), dotOnMap(after, moved).Tags}, []any{shapesOfView(before), "[go]"})
}
