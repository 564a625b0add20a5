package web

import (
	"context"
	"io"

	"github.com/a-h/templ"

	pictures "github.com/eulermark/eulermark/diagram/render"
	"github.com/eulermark/eulermark/store"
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
		Curves: mapped(shared.Curves, func(c store.Curve) pictures.Curve {
			return pictures.Curve{Curve: c.Curve, Colour: c.Colour, Count: c.Count, LabelAt: c.LabelAt}
		}),
		Zones: mapped(shared.Zones, func(z store.Zone) pictures.Zone { return pictures.Zone(z) }),
		Dots: mapped(shared.Dots, func(d store.Dot) pictures.Dot {
			return pictures.Dot{At: d.At, Tags: d.Tags, Title: d.Title, URL: d.URL}
		}),
		Tray: mapped(shared.Tray, func(e store.TrayEntry) pictures.TrayEntry { return pictures.TrayEntry(e) }),
	}
}

func inlinePicture(shared *store.Shared) templ.Component {
	return templ.ComponentFunc(func(_ context.Context, w io.Writer) error { return pictures.SVG(w, pictureOf(shared)) })
}

func writeSVG(_ context.Context, w io.Writer, v visit) error {
	return pictures.SVG(w, pictureOf(v.shared))
}

func pngWriter(width, height int) func(context.Context, io.Writer, visit) error {
	return func(_ context.Context, w io.Writer, v visit) error {
		return pictures.PNG(w, pictureOf(v.shared), width, height)
	}
}
