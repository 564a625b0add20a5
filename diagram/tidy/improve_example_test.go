package tidy_test

import (
	"context"
	"fmt"
	"log"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/tidy"
)

func ExampleImprove() {
	strip := diagram.Curve{Label: "go", Points: []diagram.Point{{}, {X: 600}, {X: 600, Y: 200}, {Y: 200}}}
	outcome, err := tidy.Improve(context.Background(), tidy.Job{Curves: []diagram.Curve{strip}}, tidy.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("roundness %.1f, then %.1f; an ellipse: %t\n", outcome.Before, outcome.After, outcome.Curves[0].Ellipse != nil)
	// Output: roundness 0.6, then 1.0; an ellipse: true
}
