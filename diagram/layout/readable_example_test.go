package layout_test

import (
	"context"
	"fmt"
	"log"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/layout"
)

func ExampleReadable() {
	curves, err := layout.Readable(context.Background(), []layout.Zone{
		{Tags: []string{"go"}, Count: 120},
		{Tags: []string{"sql"}, Count: 40},
		{Tags: []string{"go", "sql"}, Count: 9},
	}, layout.Options{})
	if err != nil {
		log.Fatal(err)
	}
	d, err := diagram.New(curves...)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Zones())
	// Output: [[go] [go sql] [sql]]
}

func ExampleRefit() {
	current := []diagram.Curve{{Label: "go", Ellipse: &diagram.Ellipse{RX: 100, RY: 80}}}
	curves, err := layout.Refit(context.Background(), current, []layout.Zone{
		{Tags: []string{"go"}, Count: 120},
		{Tags: []string{"go", "generics"}, Count: 9},
	}, nil, layout.Options{})
	if err != nil {
		log.Fatal(err)
	}
	d, err := diagram.New(curves...)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Zones(), curves[0].Equal(current[0]))
	// Output: [[generics go] [go]] true
}
