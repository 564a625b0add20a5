package store

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store/internal/drawing"
	"github.com/eulermark/eulermark/store/internal/identity"
)

// importDiagram adds a diagram, unless there is one with the same name, scope and drawn tags.
func (r *importRun) importDiagram(saved SavedDiagram) error {
	name, err := checkSavedDiagram(saved)
	if err != nil {
		r.skip(saved.Name, err)
		return nil
	}
	scope := r.tagIDs(saved.Scope)
	drawn := mapped(saved.Curves, func(c diagram.Curve) int64 { return r.tagNamed(c.Label, r.now).ID })
	if err := r.storeNewTags(); err != nil {
		return err
	}
	existing, err := r.equalDiagram(name, scope, drawn)
	if err != nil {
		return err
	}
	if existing != 0 {
		r.report.Diagrams = append(r.report.Diagrams, existing)
		return nil
	}

	row, err := r.createDiagram(name, scope)
	if _, isRefused := errors.AsType[*Error](err); isRefused {
		r.skip(saved.Name, err)
		return nil
	}
	if err != nil {
		return err
	}
	r.report.Diagrams = append(r.report.Diagrams, row.ID)
	if err := r.importCurves(row, saved, drawn); err != nil {
		return err
	}
	return r.importPins(row.ID, saved.Pins)
}

// checkSavedDiagram returns the diagram's name, or why its name and tags cannot be stored.
func checkSavedDiagram(saved SavedDiagram) (string, error) {
	scope := identity.SplitTags(saved.Scope)
	if len(scope) > maxScope {
		return "", errScopeTooLong
	}
	seen := mapped(scope, identity.TagKey)
	for _, curve := range saved.Curves {
		if _, err := identity.TagName(curve.Label); err != nil {
			return "", err
		}
		if slices.Contains(seen, identity.TagKey(curve.Label)) {
			return "", fmt.Errorf("the diagram uses the tag %s twice", quoted(curve.Label))
		}
		if len(saved.LaidOut[curve.Label]) > maxZones {
			return "", fmt.Errorf("the curve %s lists more than %d laid-out zones", quoted(curve.Label), maxZones)
		}
		seen = append(seen, identity.TagKey(curve.Label))
	}
	return diagramName(saved.Name)
}

// equalDiagram passes over those that this batch has claimed, since a file may hold two that are alike.
func (r *importRun) equalDiagram(name string, scope, drawn []int64) (existing int64, err error) {
	namesakes, err := sortedIDs(r.ownRows(&diagramRow{}).Where("name = ?", name), "id")
	if err != nil {
		return 0, err
	}
	err = r.eachDiagram(without(namesakes, r.report.Diagrams), func(s *loadedDiagram) error {
		if slices.Equal(s.Scope, scope) && slices.Equal(distinct(s.drawnTags()), distinct(drawn)) {
			existing = cmp.Or(existing, s.ID)
		}
		return nil
	})
	return existing, err
}

func (r *importRun) importCurves(row diagramRow, saved SavedDiagram, drawn []int64) error {
	firstID, err := r.nextID(&curveRow{})
	if err != nil {
		return err
	}
	s := loadedDiagram{diagramRow: row}
	for i, curve := range saved.Curves {
		encoded, err := drawing.Encode(curve)
		if err != nil {
			return err
		}
		colour, _ := validColour(saved.Colours[curve.Label]) // a bad one is as good as none
		s.curves = append(s.curves, curveRow{
			ID: firstID + int64(i), DiagramID: row.ID, TagID: drawn[i], Shape: encoded, Colour: cmp.Or(colour, s.spareColour()),
			LaidOut: zoneNumbersOf(slices.Compact(slices.Sorted(slices.Values(saved.LaidOut[curve.Label])))),
		})
	}
	return r.replaceCurves(nil, s.curves)
}

func (r *importRun) importPins(diagramID int64, pins []SavedPin) error {
	keys := mapped(pins, func(pin SavedPin) string { return URLKey(pin.URL) })
	bookmarks, err := r.bookmarksByKey(keys)
	if err != nil {
		return err
	}
	var edits []edit[pinRow]
	for i, pin := range pins {
		if b, known := bookmarks[keys[i]]; known && isSpot(diagram.Point{X: pin.X, Y: pin.Y}) {
			delete(bookmarks, keys[i])
			edits = append(edits, edit[pinRow]{After: &pinRow{diagramID, b.ID, pin.X, pin.Y, pin.Parked}})
		}
	}
	return r.writePins(edits)
}
