package store_test

import (
	"testing"

	"github.com/eulermark/eulermark/store"
)

func TestTwinsMergeAsOneStep(t *testing.T) {
	f := newFixture(t)
	one := f.save("one", "web-design", "web_design", "css")
	f.save("two", "webdesign", "cs")
	f.save("three", "webdesign", "web-design")
	f.save("four", "webdesign", "web design")
	f.draw(nil, round("web-design", 0, 0, 100), round("web_design", 150, 0, 100), round("css", 300, 0, 100))
	f.draw([]string{"web-design", "web_design"}, round("webdesign", 0, 0, 100))
	f.draw([]string{"web_design"}, round("web-design", 0, 0, 100))
	f.draw([]string{"web-design"}, round("web_design", 0, 0, 100), round("css", 300, 0, 100))
	f.draw(nil, round("css", -150, 0, 100), round("web-design", 0, 0, 100), round("cs", 150, 0, 100),
		round("web_design", 300, 0, 100), round("web design", 450, 0, 100))
	before := f.state()

	groups, err := f.Twins(t.Context())
	f.ok(err)
	f.equal(len(groups), 1)
	var names []string
	var ids []int64
	for _, tag := range groups[0] {
		names, ids = append(names, tag.Name), append(ids, tag.ID)
	}
	f.equal(names, "[webdesign web-design web design web_design]")

	heir, step, err := f.MergeTags(t.Context(), ids[1:], ids[0])
	f.ok(err)
	f.equal(heir.Count, 4)
	f.equal(f.get(one).Tags, "[css webdesign]")
	after := f.state()
	f.equal(f.undo(step.ID).Left, "[]")
	f.equal(f.state(), before)
	_, err = f.Redo(t.Context())
	f.ok(err)
	f.equal(f.state(), after)
}

func TestARefusedMergeChangesNothing(t *testing.T) {
	f := newFixture(t)
	f.save("one", "a", "b")
	a, b, before := f.tagID("a"), f.tagID("b"), f.state()
	_, _, err := f.MergeTags(t.Context(), []int64{a, b}, b)
	f.refused(err, store.Invalid, "itself")
	_, _, err = f.MergeTags(t.Context(), []int64{a, 99}, b)
	f.refused(err, store.NotFound, "99")
	_, _, err = f.MergeTags(t.Context(), nil, b)
	f.refused(err, store.Invalid, "at least one")
	f.equal(f.state(), before)
}
