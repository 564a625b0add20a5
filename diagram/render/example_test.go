package render_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/layout"
	"github.com/eulermark/eulermark/diagram/render"
)

func ExampleOf() {
	drawing := diagram.Drawing{Name: "Reading", Curves: []diagram.Curve{
		{Label: "go", Ellipse: &diagram.Ellipse{RX: 150, RY: 150}},
		{Label: "sql", Ellipse: &diagram.Ellipse{CX: 400, RX: 150, RY: 150}},
	}}
	picture, err := render.Of(drawing, layout.Zone{Tags: []string{"go"}, Count: 5}, layout.Zone{Tags: []string{"go", "sql"}, Count: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(picture.Dots), "dots; without a zone:", picture.Tray)

	var svg strings.Builder
	if err := render.SVG(&svg, picture); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Split(svg.String(), "\n")[1])
	// Output:
	// 5 dots; without a zone: [{[go sql] 2}]
	// <title>Reading</title>
}
