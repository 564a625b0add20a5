package payload

import (
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
)

// MapView is a place on the map, in the form of a diagram.
type MapView struct {
	DiagramSummary
	Count   int           `json:"count"`
	Disc    discJSON      `json:"disc"`
	Spacing float64       `json:"spacing"`
	Curves  []Curve       `json:"curves"`
	Zones   []mapZoneJSON `json:"zones"`
	Outer   *mapZoneJSON  `json:"outer,omitempty"`
	Tray    []TrayEntry   `json:"tray"`
	Items   []itemJSON    `json:"items"`
}

type discJSON struct {
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Radius float64 `json:"radius"`
}

type mapZoneJSON struct {
	zoneJSON
	Opens bool `json:"opens"`
}

// MapViewOf converts a view of a place on the map.
func MapViewOf(view store.MapView) MapView {
	convert := func(z store.Zone) mapZoneJSON { return mapZoneJSON{zoneOf(z, view.Spacing), view.Opens(z.Labels)} }
	shown := MapView{
		DiagramSummary: DiagramSummary(view.DiagramSummary),
		Count:          view.Count,
		Disc:           discJSON{view.Centre.X, view.Centre.Y, view.Radius},
		Spacing:        view.Spacing,
		Curves:         lists.Map(view.Curves, CurveOf),
		Zones:          lists.Map(view.Zones, convert),
		Tray:           lists.Map(view.Tray, func(e store.TrayEntry) TrayEntry { return TrayEntry(e) }),
		Items:          itemsOf("", view.Dots),
	}
	if view.Outer != nil {
		shown.Outer = new(convert(*view.Outer))
	}
	return shown
}
