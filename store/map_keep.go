package store

import (
	"context"
	"slices"
)

// KeepIsland makes a topic a diagram, with the curves and the place that it has on the map.
// The topic is back on the map whenever that diagram is gone.
func (l *Library) KeepIsland(ctx context.Context, id string) (View, Step, error) {
	const verb = "kept as a diagram"
	_, err := query(ctx, l, func(t *txn) (*plannedTopic, error) { // before anything is laid out
		state, err := t.mapState()
		if err != nil {
			return nil, err
		}
		return state.requireTopic(id, verb)
	})
	if err != nil {
		return View{}, Step{}, err
	}
	drawn, err := withSketch(ctx, l, MapPlace{Island: id}, func(_ *txn, s *loadedDiagram) (*loadedDiagram, error) { return s, nil })
	if err != nil {
		return View{}, Step{}, err
	}
	return l.show(ctx, func(t *txn) (int64, error) {
		state, err := t.mapState()
		if err != nil {
			return 0, err
		}
		topic, err := state.requireTopic(id, verb)
		if err != nil {
			return 0, err
		}
		now, isShown := state.topicIsland(*topic)
		if !isShown || drawingSubject(now.scope, now.tags) != drawingSubject(drawn.Scope, drawn.drawnTags()) {
			return 0, refuse(Conflict, "the topic %s was changed meanwhile, so it was not kept", quoted(now.name))
		}
		row, err := t.createDiagram(now.name, now.scope)
		if err != nil {
			return 0, err
		}
		t.summary, topic.Diagram = "Keep "+quoted(row.Name)+" as a diagram", row.ID
		return row.ID, untilFailure(
			func() error { return t.copyCurves(row.ID, drawn) },
			func() error { return t.copyPins(row.ID, drawn.derived.sketch.Pins) },
			func() error { return t.storeMapPlan(state.plan, state.revision+1) },
		)
	})
}

func (t *txn) copyCurves(diagramID int64, drawn *loadedDiagram) error {
	geometry, err := t.geometry(drawn)
	if err != nil {
		return err
	}
	firstID, err := t.nextID(&curveRow{})
	if err != nil {
		return err
	}
	copies, laidOut := slices.Clone(drawn.curves), numberLaidOut(geometry.Tracker, func([]string) bool { return false })
	for i := range copies {
		copies[i].ID, copies[i].DiagramID = firstID+int64(i), diagramID
		copies[i].LaidOut = laidOut[drawn.names[copies[i].TagID]]
	}
	return t.replaceCurves(nil, copies)
}

// copyPins passes over the bookmarks that have been deleted since they were dropped.
func (t *txn) copyPins(diagramID int64, pins []sketchPin) error {
	present, err := sortedIDs(t.bookmarksAmong(mapped(pins, func(pin sketchPin) int64 { return pin.Bookmark })), "id")
	if err != nil {
		return err
	}
	var edits []edit[pinRow]
	for _, pin := range pins {
		if hasSorted(present, pin.Bookmark) {
			edits = append(edits, edit[pinRow]{After: &pinRow{DiagramID: diagramID, BookmarkID: pin.Bookmark, X: pin.At.X, Y: pin.At.Y}})
		}
	}
	return t.writePins(edits)
}
