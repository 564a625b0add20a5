package place_test

import (
	"fmt"
	"log"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/place"
)

func ExampleField_Scatter() {
	d, err := diagram.New(
		diagram.Curve{Label: "go", Ellipse: &diagram.Ellipse{RX: 150, RY: 150}},
		diagram.Curve{Label: "sql", Ellipse: &diagram.Ellipse{CX: 180, RX: 150, RY: 150}},
	)
	if err != nil {
		log.Fatal(err)
	}
	crowds := []place.Crowd{{Zone: []string{"go"}, Members: []int64{1}}, {Zone: []string{"go", "sql"}, Members: []int64{2}}}
	pin := diagram.Point{X: 90, Y: 30}
	for _, dots := range place.NewField(d).Scatter(crowds, place.Wishes{Pinned: map[int64]diagram.Point{2: pin}}) {
		fmt.Println(dots[0].Member, "is in", d.ZoneAt(dots[0].At), "and on the pin:", dots[0].At == pin)
	}
	// Output:
	// 1 is in [go] and on the pin: false
	// 2 is in [go sql] and on the pin: true
}
