package shares

import (
	"context"
	"io"

	"github.com/a-h/templ"

	pictures "github.com/eulermark/eulermark/diagram/render"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
)

const (
	svgType = "image/svg+xml"
	pngType = "image/png"

	slideWidth, slideHeight     = 1920, 1080
	previewWidth, previewHeight = 1200, 630 // what chat apps expect
)

func pictureOf(shared *store.Shared) pictures.Picture {
	return pictures.Picture{
		Title: shared.Name, Spacing: shared.Spacing,
		Curves: lists.Map(shared.Curves, func(c store.Curve) pictures.Curve {
			return pictures.Curve{Curve: c.Curve, Colour: c.Colour, Count: c.Count, LabelAt: c.LabelAt}
		}),
		Zones: lists.Map(shared.Zones, func(z store.Zone) pictures.Zone { return pictures.Zone(z) }),
		Dots: lists.Map(shared.Dots, func(d store.Dot) pictures.Dot {
			return pictures.Dot{At: d.At, Tags: d.Tags, Title: d.Title, URL: d.URL, Icon: shared.Icon(d.Icon)}
		}),
		Tray: lists.Map(shared.Tray, func(e store.TrayEntry) pictures.TrayEntry { return pictures.TrayEntry(e) }),
	}
}

// inlinePicture has letters for icons: it stands in until the canvas is drawn, and icons would make every page heavy.
func inlinePicture(shared *store.Shared) templ.Component {
	return templ.ComponentFunc(func(_ context.Context, w io.Writer) error {
		picture := pictureOf(shared)
		for i := range picture.Dots {
			picture.Dots[i].Icon = nil
		}
		return pictures.SVG(w, picture)
	})
}

func writeSVG(_ context.Context, w io.Writer, from source) error {
	return pictures.SVG(w, pictureOf(from.shared))
}

func pngWriter(width, height int) func(context.Context, io.Writer, source) error {
	return func(_ context.Context, w io.Writer, from source) error {
		return pictures.PNG(w, pictureOf(from.shared), width, height)
	}
}
