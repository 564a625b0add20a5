package store

import (
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/eulermark/eulermark/diagram"
)

const (
	maxDiagramName = 200
	// maxScope is far deeper than any library can be drilled into, and keeps a zone's SQL shallow.
	maxScope = 32
)

var errScopeTooLong = invalid("scope", "a scope can have at most %d tags", maxScope)

// DiagramSummary names a diagram and its tags.
type DiagramSummary struct {
	ID       int64
	Name     string
	Revision int64
	Scope    []string
	Tags     []string // the drawn ones
}

// NewDiagram describes a diagram to make.
type NewDiagram struct {
	Name   string
	Scope  []string // tags that all its bookmarks carry
	Tags   []string // to be laid out
	Layout LayoutOptions
	Curves []diagram.Curve // to be drawn as they are, instead of Tags
}

func (s *loadedDiagram) summary() DiagramSummary {
	return DiagramSummary{
		ID: s.ID, Name: s.Name, Revision: s.Revision,
		Scope: s.names.sorted(s.Scope), Tags: s.names.sorted(s.drawnTags()),
	}
}

// Diagrams lists the diagrams, oldest first.
func (l *Library) Diagrams(ctx context.Context) ([]DiagramSummary, error) {
	return query(ctx, l, func(t *txn) ([]DiagramSummary, error) {
		diagrams, err := t.allDiagrams()
		return mapped(diagrams, (*loadedDiagram).summary), err
	})
}

// Diagram returns a diagram as it is to be shown.
func (l *Library) Diagram(ctx context.Context, id int64) (View, error) {
	return query(ctx, l, func(t *txn) (View, error) {
		if err := t.tagArrivals(); err != nil {
			return View{}, err
		}
		s, err := t.requireDiagram(DiagramRef{ID: id})
		if err != nil {
			return View{}, err
		}
		view, err := t.view(s)
		if err != nil {
			return View{}, err
		}
		err = t.caption(s, &view, true)
		return view, err
	})
}

// CreateDiagram makes a diagram.
func (l *Library) CreateDiagram(ctx context.Context, wanted NewDiagram) (View, Step, error) {
	named, err := query(ctx, l, func(t *txn) ([]tagRow, error) { return t.tagsToLayOut(wanted) })
	if err != nil {
		return View{}, Step{}, err
	}
	create, err := l.planDiagram(ctx, wanted, named)
	if err != nil {
		return View{}, Step{}, err
	}
	return l.show(ctx, create)
}

// planDiagram finds and judges a new diagram's curves, and returns the action that stores it.
// That action refuses if any of the named tags has lost its name by then.
func (l *Library) planDiagram(ctx context.Context, wanted NewDiagram, named []tagRow) (func(*txn) (int64, error), error) {
	if _, err := diagramName(wanted.Name); err != nil {
		return nil, err
	}
	isHandDrawn := len(wanted.Curves) > 0
	if !isHandDrawn {
		d, err := l.layOutTags(ctx, wanted.Tags, wanted.Scope, wanted.Layout)
		if err != nil {
			return nil, err
		}
		wanted.Curves = d.curves
	}
	tracker, err := checkDrawing(wanted.Curves)
	if err != nil {
		return nil, err
	}
	return func(t *txn) (int64, error) {
		if err := t.confirmTags(named); err != nil {
			return 0, err
		}
		scope, err := t.typedTags("scope", wanted.Scope)
		if err != nil {
			return 0, err
		}
		row, err := t.createDiagram(wanted.Name, scope)
		if err != nil {
			return 0, err
		}
		t.summary = "Create the diagram " + quoted(row.Name)
		return row.ID, t.setCurves(&loadedDiagram{diagramRow: row}, wanted.Curves, tracker, func([]string) bool { return isHandDrawn })
	}, nil
}

// tagsToLayOut returns the tags on which the layout of a new diagram depends.
func (t *txn) tagsToLayOut(wanted NewDiagram) ([]tagRow, error) {
	if len(wanted.Curves) > 0 {
		return nil, nil
	}
	drawn, err := t.lookUpTags("tags", wanted.Tags)
	if err != nil {
		return nil, err
	}
	scope, err := t.lookUpTags("scope", wanted.Scope)
	return append(drawn, scope...), err
}

// RenameDiagram renames a diagram.
func (l *Library) RenameDiagram(ctx context.Context, ref DiagramRef, name string) (View, Step, error) {
	return l.changeDiagram(ctx, ref, func(t *txn, s *loadedDiagram) (err error) {
		after := s.diagramRow
		if after.Name, err = diagramName(name); err != nil {
			return err
		}
		t.summary = "Rename the diagram " + quoted(s.Name) + " to " + quoted(after.Name)
		return t.writeDiagram(edit[diagramRow]{Before: &s.diagramRow, After: &after})
	})
}

// DeleteDiagram deletes a diagram. Its tags and bookmarks stay.
func (l *Library) DeleteDiagram(ctx context.Context, ref DiagramRef) (Step, error) {
	return l.change(ctx, func(t *txn) error {
		s, err := t.requireDiagram(ref)
		if err != nil {
			return err
		}
		t.summary = "Delete the diagram " + quoted(s.Name)
		return t.deleteDiagram(s)
	})
}

// changeDiagram runs action on an existing diagram, as one step, and returns the new view.
func (l *Library) changeDiagram(ctx context.Context, ref DiagramRef, action func(*txn, *loadedDiagram) error) (View, Step, error) {
	defer l.store.writing.Begin()() // the reads before and after the write are waited for too
	l.warmGeometry(ctx, ref.ID)
	return l.show(ctx, func(t *txn) (int64, error) {
		s, err := t.requireDiagram(ref)
		if err != nil {
			return 0, err
		}
		return s.ID, action(t, s)
	})
}

// show runs action as one step, and returns the view of the diagram whose id action returns.
func (l *Library) show(ctx context.Context, action func(*txn) (int64, error)) (View, Step, error) {
	view, step, err := perform(ctx, l, func(t *txn) (View, error) {
		id, err := action(t)
		if err != nil {
			return View{}, err
		}
		s, err := t.requireDiagram(DiagramRef{ID: id})
		if err != nil {
			return View{}, err
		}
		view, err := t.view(s)
		if err != nil {
			return View{}, err
		}
		return view, t.saveDots(id, view.Dots)
	})
	if slices.Contains(step.Diagrams, view.ID) {
		view.Revision++ // recording the step raised it
	}
	if err == nil {
		l.captionChanged(ctx, &view)
	}
	return view, step, err
}

// checkDrawing checks curves that a request supplies, by the same rules as curves drawn one by one.
func checkDrawing(curves []diagram.Curve) (*diagram.Diagram, error) {
	tracker, err := judgeDrawing(curves)
	if err != nil {
		return nil, err
	}
	return tracker, tracker.CheckVisibleGaps()
}

func diagramName(typed string) (string, error) { return typedName("diagram", typed) }

func typedName(noun, typed string) (string, error) {
	name := strings.Join(strings.Fields(typed), " ")
	if err := tidyText("name", &name); err != nil {
		return "", err
	}
	if name == "" {
		return "", invalid("name", "a %s needs a name", noun)
	}
	if utf8.RuneCountInString(name) > maxDiagramName {
		return "", invalid("name", "the name is longer than the limit of %d characters", maxDiagramName)
	}
	return name, nil
}

func (t *txn) createDiagram(name string, scope []int64) (row diagramRow, err error) {
	if row.Name, err = diagramName(name); err != nil {
		return row, err
	}
	if row.Scope = scope; len(scope) > maxScope {
		return row, errScopeTooLong
	}
	if err := checkRoom(t.ownRows(&diagramRow{}), maxDiagrams, "an account can have at most %d diagrams; delete one first"); err != nil {
		return row, err
	}
	if row.ID, err = t.nextID(&diagramRow{}); err != nil {
		return row, err
	}
	return row, t.writeDiagram(edit[diagramRow]{After: &row})
}

func (t *txn) deleteDiagram(s *loadedDiagram) error {
	if err := t.deletePins(t.db.Where("diagram_id = ?", s.ID)); err != nil {
		return err
	}
	if err := t.replaceCurves(s.curves, nil); err != nil {
		return err
	}
	return t.writeDiagram(edit[diagramRow]{Before: &s.diagramRow})
}

// scopeRow says that a tag is in a diagram's scope.
type scopeRow struct{ DiagramID, TagID int64 }

// writeDiagram makes, changes or deletes a diagram and its scope.
func (t *txn) writeDiagram(e edit[diagramRow]) error {
	if e.Before != nil && e.After != nil && e.Before.Name == e.After.Name && slices.Equal(e.Before.Scope, e.After.Scope) {
		return nil
	}
	t.done.Diagrams = append(t.done.Diagrams, e)
	row := e.row()
	if e.After == nil {
		return t.ownRows(&diagramRow{}).Where("id = ?", row.ID).Delete(nil).Error
	}
	if err := t.db.Clauses(orUpdate("name")).Create(&withAccount[diagramRow]{row, t.account}).Error; err != nil {
		return err
	}
	if err := t.db.Where("diagram_id = ?", row.ID).Delete(&scopeRow{}).Error; err != nil {
		return err
	}
	scope := mapped(row.Scope, func(tag int64) scopeRow { return scopeRow{DiagramID: row.ID, TagID: tag} })
	return t.db.CreateInBatches(scope, createBatch).Error
}

// diagramsUsing returns the diagrams that draw a tag or have it in their scope.
func (t *txn) diagramsUsing(tags ...int64) ([]int64, error) {
	const using = "id IN (SELECT diagram_id FROM curves WHERE tag_id" + inIDs + " UNION SELECT diagram_id FROM scopes WHERE tag_id" + inIDs + ")"
	return sortedIDs(t.ownRows(&diagramRow{}).Where(using, idList(tags), idList(tags)), "id")
}
