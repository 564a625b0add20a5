package tidy_test

import (
	"context"
	"fmt"
	"log"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/tidy"
)

func ExampleSmooth() {
	jagged := diagram.Drawing{
		Curves: []diagram.Curve{
			{Label: "go", Points: []diagram.Point{{X: 0, Y: 0}, {X: 120, Y: 20}, {X: 10, Y: 70}}},
			{Label: "web", Ellipse: &diagram.Ellipse{CX: 110, CY: 20, RX: 60, RY: 15}},
		},
		Items: []diagram.Item{{X: 80, Y: 22}},
	}
	round, err := tidy.Smooth(context.Background(), jagged, tidy.SmoothSettings{Move: true}, tidy.Options{})
	if err != nil {
		log.Fatal(err)
	}
	d, err := diagram.New(round.Curves...)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Zones(), d.ZoneAt(diagram.Point{X: round.Items[0].X, Y: round.Items[0].Y}))
	// Output: [[go] [go web] [web]] [go web]
}
