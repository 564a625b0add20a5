package diagram

// Item is a dot in a drawing. Tags names the zone in which it belongs.
type Item struct {
	X    float64  `json:"x"`
	Y    float64  `json:"y"`
	Tags []string `json:"tags"`
}

// Drawing is a set of curves and dots as files hold it. Unlike a [Diagram], it
// need not be wellformed.
type Drawing struct {
	Name   string  `json:"name"`
	Curves []Curve `json:"curves"`
	Items  []Item  `json:"items,omitempty"`
}
