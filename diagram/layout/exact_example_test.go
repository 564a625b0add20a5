package layout_test

import (
	"context"
	"fmt"
	"log"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/layout"
)

func ExampleExact() {
	curves, err := layout.Exact(context.Background(), []layout.Zone{
		{Tags: []string{"go"}, Count: 40},
		{Tags: []string{"sql"}, Count: 12},
		{Tags: []string{"go", "sql"}, Count: 5},
		{Tags: []string{"go", "testing"}, Count: 3},
	}, layout.Options{})
	if err != nil {
		log.Fatal(err)
	}
	d, err := diagram.New(curves...)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Zones())
	// Output: [[go] [go sql] [go testing] [sql]]
}
