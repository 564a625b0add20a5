package jsonl

import (
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/layout"
	"github.com/eulermark/eulermark/diagram/render"
)

// pictureRequest is a drawing, with what a description or the API's diagram may add to it.
type pictureRequest struct {
	Name   string `json:"name"`
	Curves []struct {
		diagram.Curve
		Colour string `json:"colour"`
	} `json:"curves"`
	Items []struct {
		diagram.Item
		Title string `json:"title"`
		URL   string `json:"url"`
		Icon  string `json:"icon"`
	} `json:"items"`
	Zones []struct {
		layout.Zone
		Caption []string `json:"caption"`
	} `json:"zones"`
	Tray []layout.Zone `json:"tray"`
}

// Picture reads one drawing and returns its picture: the first drawing that has
// the given name, or the first of all if the name is empty. It calls warn if
// other drawings follow one that was not named, and if the drawing is not wellformed.
func Picture(r io.Reader, name string, warn func(string)) (render.Picture, error) {
	lines := newLineReader(r)
	for {
		line, err := lines.next()
		switch {
		case errors.Is(err, io.EOF) && name == "":
			return render.Picture{}, errors.New("the input holds no drawing")
		case errors.Is(err, io.EOF):
			return render.Picture{}, fmt.Errorf("no drawing is named %q", name)
		case err != nil:
			return render.Picture{}, fmt.Errorf("reading line %d: %w", lines.number, err)
		case name != "" && nameOf(line) != name:
			continue
		}
		p, err := pictureOf(line, warn)
		if err != nil {
			return p, fmt.Errorf("line %d: %w", lines.number, err)
		}
		if name == "" {
			if more, _ := lines.next(); len(more) > 0 {
				warn("the input has several lines, and only the first is drawn; give a name to choose another")
			}
		}
		return p, nil
	}
}

func pictureOf(line []byte, warn func(string)) (render.Picture, error) {
	var request pictureRequest
	if err := decode(line, &request); err != nil {
		return render.Picture{}, err
	}
	if request.Curves == nil {
		return render.Picture{}, errNoCurves
	}
	d := diagram.Drawing{Name: request.Name}
	for _, curve := range request.Curves {
		d.Curves = append(d.Curves, curve.Curve)
	}
	for _, item := range request.Items {
		d.Items = append(d.Items, item.Item)
	}
	var counts []layout.Zone
	for _, zone := range request.Zones {
		counts = append(counts, zone.Zone)
	}
	p, err := render.Of(d, append(counts, request.Tray...)...)
	if faults, illFormed := errors.AsType[*diagram.FaultError](err); illFormed {
		warn("the drawing is not wellformed, so its zones are neither shaded nor counted: " + faults.Error())
	} else if err != nil {
		return p, err
	}
	for i, curve := range request.Curves {
		p.Curves[i].Colour = curve.Colour
	}
	for i, item := range request.Items {
		p.Dots[i].Title, p.Dots[i].URL = item.Title, item.URL
		// The API's icons are paths on its server, which a picture does not fetch.
		if encoded, isInline := strings.CutPrefix(item.Icon, "data:image/png;base64,"); isInline {
			if p.Dots[i].Icon, err = base64.StdEncoding.DecodeString(encoded); err != nil {
				return p, fmt.Errorf("the icon of item %d is not base64: %w", i+1, err)
			}
		}
	}
	for _, zone := range request.Zones {
		tags := slices.Sorted(slices.Values(zone.Tags))
		if i := slices.IndexFunc(p.Zones, func(z render.Zone) bool { return slices.Equal(z.Labels, tags) }); i >= 0 {
			p.Zones[i].Caption = zone.Caption
		}
	}
	return p, nil
}
