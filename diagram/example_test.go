package diagram_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/eulermark/eulermark/diagram"
)

func Example() {
	d, err := diagram.New(
		diagram.Curve{Label: "go", Ellipse: &diagram.Ellipse{RX: 100, RY: 60}},
		diagram.Curve{Label: "sql", Ellipse: &diagram.Ellipse{CX: 120, RX: 100, RY: 60, Angle: 20}},
	)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Zones())
	fmt.Println(d.ZoneAt(diagram.Point{X: 60}))
	// Output:
	// [[go] [go sql] [sql]]
	// [go sql]
}

func ExampleDiagram_Add() {
	var d diagram.Diagram
	for _, c := range []diagram.Curve{
		{Label: "go", Ellipse: &diagram.Ellipse{RX: 50, RY: 50}},
		{Label: "code", Ellipse: &diagram.Ellipse{RX: 200, RY: 100}},
		{Label: "rust", Ellipse: &diagram.Ellipse{CX: 80, RX: 30, RY: 30}},
	} {
		change, err := d.Add(c)
		if refusal, ok := errors.AsType[*diagram.FaultError](err); ok {
			f := refusal.Faults[0]
			fmt.Printf("%s at x = %.0f: %s\n", f.Kind, f.X, f.Detail)
			continue
		}
		fmt.Println(c.Label, "splits", change.Split, "and covers", change.Covered)
	}
	// Output:
	// go splits [[]] and covers []
	// code splits [[]] and covers [[go]]
	// touching at x = 50: “go” and “rust” touch without clearly crossing.
}

func ExampleDiagram_Regions() {
	d, err := diagram.New(
		diagram.Curve{Label: "a", Ellipse: &diagram.Ellipse{RX: 10, RY: 10}},
		diagram.Curve{Label: "b", Points: []diagram.Point{{X: 0, Y: -20}, {X: 40, Y: -20}, {X: 40, Y: 20}, {X: 0, Y: 20}}},
	)
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range d.Regions() {
		fmt.Printf("%v: area %.1f, room %.0f\n", r.Labels, r.Area, r.Room)
	}
	// Output:
	// [a]: area 157.1, room 5
	// [a b]: area 157.1, room 5
	// [b]: area 1442.9, room 15
}
