package store

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store/internal/identity"
)

// unnamedLabel stands for a curve that is still being drawn. No tag can hold a comma.
const unnamedLabel = ","

// CurveTrial is a curve that someone is drawing or moving.
type CurveTrial struct {
	Curve        diagram.Curve // the label may be empty
	Replaces     int64         // the id of the curve that is moved, or 0
	ListEnclosed bool
	Mend         bool // look for the nearest wellformed shape, if this one is not
}

// Verdict says whether a diagram would be wellformed with a curve.
type Verdict struct {
	Faults   []diagram.Fault // none if it would
	Enclosed []Dot           // the dots inside the curve, or the mended one, that lack its tag, if asked for
	Mended   *diagram.Curve  // the nearest wellformed shape, if it was asked for and found
}

// JudgeCurve gives the verdict that storing a curve would get, and stores nothing.
func (l *Library) JudgeCurve(ctx context.Context, diagramID int64, trial CurveTrial) (Verdict, error) {
	return query(ctx, l, func(t *txn) (verdict Verdict, err error) {
		s, err := t.requireDiagram(DiagramRef{ID: diagramID})
		if err != nil {
			return verdict, err
		}
		curve, replaced, err := s.labelTrial(trial)
		if err != nil {
			return verdict, err
		}
		geometry, err := t.geometry(s)
		if err != nil {
			return verdict, err
		}
		_, err = trackerWith(geometry, curve, replaced)
		if fault, illFormed := errors.AsType[*diagram.FaultError](err); illFormed {
			verdict.Faults, err = mapped(fault.Faults, withoutUnnamedLabel), nil
			if trial.Mend {
				verdict.Mended = nearestCurve(geometry.Tracker, curve, replaced, fault.Faults)
			}
			if verdict.Mended == nil {
				return verdict, nil
			}
			curve, verdict.Mended.Label = *verdict.Mended, trial.Curve.Label
		}
		if err != nil || !trial.ListEnclosed {
			return verdict, err
		}
		shown, err := t.view(s)
		if err != nil {
			return verdict, err
		}
		verdict.Enclosed, err = t.enclosedDots(shown, curve, replaced)
		return verdict, err
	})
}

func withoutUnnamedLabel(fault diagram.Fault) diagram.Fault {
	if i := slices.Index(fault.Curves, unnamedLabel); i >= 0 {
		fault.Curves[i] = ""
	}
	if rest, leads := strings.CutPrefix(fault.Detail, quoted(unnamedLabel)); leads {
		fault.Detail = "The new curve" + rest
	}
	fault.Detail = strings.ReplaceAll(fault.Detail, quoted(unnamedLabel), "the new curve")
	return fault
}

// labelTrial returns the curve under the label that it would have, and the label of the curve that it replaces.
func (s *loadedDiagram) labelTrial(trial CurveTrial) (curve diagram.Curve, replaced string, err error) {
	if trial.Replaces != 0 {
		i, err := s.curveIndex(trial.Replaces)
		if err != nil {
			return curve, "", err
		}
		replaced = s.names[s.curves[i].TagID]
	}
	curve = trial.Curve
	curve.Label = cmp.Or(strings.TrimSpace(curve.Label), replaced, unnamedLabel)
	curve.Label = cmp.Or(s.names[s.drawnTag(curve.Label)], curve.Label)
	return curve, replaced, nil
}

// enclosedDots returns the dots of a view that a curve newly encloses and that lack its tag.
func (t *txn) enclosedDots(shown View, curve diagram.Curve, replaced string) ([]Dot, error) {
	carries := t.db.Model(&taggingRow{}).
		Where("tag_id = (?)", t.ownRows(&tagRow{}).Select("id").Where("name_key = ?", identity.TagKey(curve.Label)))
	tagged, err := sortedIDs(carries, "bookmark_id")
	return slices.DeleteFunc(slices.Clone(shown.Dots), func(dot Dot) bool {
		return hasSorted(tagged, dot.ID) || slices.Contains(dot.Tags, replaced) || !curve.Contains(dot.At)
	}), err
}
