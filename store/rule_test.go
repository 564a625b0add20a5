package store

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

// ruleFixture is a library with one rule, which gives what mentions "soup" the tag food.
type ruleFixture struct {
	*Library
	t *testing.T
}

const soupURL = "https://example.com/soup"

func newRuleFixture(t *testing.T) ruleFixture {
	accounts := newAccountFixture(t)
	f := ruleFixture{accounts.Library(accounts.owner.ID), t}
	f.addRule("soup", "food")
	return f
}

func (f ruleFixture) did(step Step, err error) Step {
	f.t.Helper()
	if err != nil || len(step.Left) > 0 {
		f.t.Fatal(err, step.Left)
	}
	return step
}

func (f ruleFixture) made(_ any, step Step, err error) Step {
	f.t.Helper()
	return f.did(step, err)
}

func (f ruleFixture) undo() { f.t.Helper(); f.did(f.Undo(f.t.Context(), 0)) }
func (f ruleFixture) redo() { f.t.Helper(); f.did(f.Redo(f.t.Context())) }

func (f ruleFixture) addRule(query string, tags ...string) Step {
	f.t.Helper()
	return f.made(f.AddSearch(f.t.Context(), SearchEdit{Query: &query, Tags: &tags}))
}

func (f ruleFixture) apply(id int64) Step {
	f.t.Helper()
	return f.made(f.EditSearch(f.t.Context(), id, SearchEdit{Apply: true}))
}

func (f ruleFixture) add(url string, tags ...string) Step {
	f.t.Helper()
	return f.made(f.AddLinks(f.t.Context(), []Link{{URL: url}}, tags))
}

func (f ruleFixture) untag(id int64, tag string) Step {
	f.t.Helper()
	return f.did(f.EditBookmarks(f.t.Context(), []int64{id}, BulkEdit{RemoveTags: []string{tag}}))
}

func (f ruleFixture) imports(batch Batch) ImportReport {
	f.t.Helper()
	report, err := f.Import(f.t.Context(), batch, ImportOptions{})
	f.did(Step{}, err)
	return report
}

func (f ruleFixture) tagID(name string) int64 {
	f.t.Helper()
	tag, err := f.TagNamed(f.t.Context(), name)
	f.did(Step{}, err)
	return tag.ID
}

// expect compares a bookmark's tags, or "gone".
func (f ruleFixture) expect(url, want string) {
	f.t.Helper()
	got := "gone"
	b, err := f.BookmarkByURL(f.t.Context(), url)
	if b != nil {
		got = strings.Join(b.Tags, ",")
	}
	if err != nil || got != want {
		f.t.Fatalf("%s has %q (%v), want %q", url, got, err, want)
	}
}

func (f ruleFixture) expectRules(want string) {
	f.t.Helper()
	searches, err := f.SavedSearches(f.t.Context())
	got := strings.Join(mapped(searches, func(s SavedSearch) string { return fmt.Sprint(s.Query, " → ", s.Tags) }), "; ")
	if err != nil || got != want {
		f.t.Fatalf("the rules are %q (%v), want %q", got, err, want)
	}
}

func (f ruleFixture) expectRefusal(err error, want string) {
	f.t.Helper()
	if refusal, ok := errors.AsType[*Error](err); !ok || !strings.Contains(refusal.Message, want) {
		f.t.Errorf("got %v, want a refusal with %q", err, want)
	}
}

func TestRulesTagALinkInTheStepThatAddsIt(t *testing.T) {
	for name, arrive := range map[string]func(ruleFixture){
		"paste":  func(f ruleFixture) { f.add(soupURL) },
		"import": func(f ruleFixture) { f.imports(Batch{Bookmarks: []Bookmark{{URL: soupURL}}}) },
		"save": func(f ruleFixture) {
			saved, _, err := f.SaveBookmark(f.t.Context(), soupURL, func(*Bookmark) (BookmarkEdit, error) { return BookmarkEdit{}, nil })
			if err != nil || len(saved.Tags) != 2 {
				f.t.Errorf("the answer is %v (%v)", saved, err)
			}
		},
		"sync": func(f ruleFixture) {
			f.did(f.change(f.t.Context(), func(t *txn) error { return t.syncBookmarks([]*SyncWrite{{After: &Bookmark{URL: soupURL}}}) }))
		},
	} {
		t.Run(name, func(t *testing.T) {
			f := newRuleFixture(t)
			f.addRule("#food", "home")
			arrive(f)
			f.expect(soupURL, "food,home")
			f.undo()
			f.expect(soupURL, "gone")
			f.redo()
			f.expect(soupURL, "food,home")
		})
	}
}

func TestARemovedTagDoesNotComeBack(t *testing.T) {
	f, ctx := newRuleFixture(t), t.Context()
	file := Batch{Bookmarks: []Bookmark{{URL: soupURL}}}
	f.imports(file)
	f.untag(1, "food")
	for name, tempt := range map[string]func(){
		"nothing":    func() {},
		"edit":       func() { f.made(f.EditSearch(ctx, 1, SearchEdit{Query: new("soup or stew"), Apply: true})) },
		"import":     func() { f.imports(file) },
		"restore":    func() { f.did(f.DeleteBookmarks(ctx, 1)); f.did(f.RestoreBookmarks(ctx, 1)) },
		"undelete":   func() { f.did(f.DeleteBookmarks(ctx, 1)); f.undo() },
		"delete tag": func() { f.did(f.DeleteTag(ctx, f.tagID("food"))); f.undo() },
		"second rule": func() {
			f.made(f.AddSearch(ctx, SearchEdit{Query: new("example"), Tags: &[]string{"FOOD"}, Apply: true}))
		},
	} {
		t.Log(name)
		tempt()
		f.apply(1)
		f.expect(soupURL, "")
	}
	f.made(f.SaveTag(ctx, "meals", nil))
	f.made(f.MergeTags(ctx, []int64{f.tagID("food")}, f.tagID("meals")))
	f.apply(1)
	f.expect(soupURL, "")
	if preview, err := f.PreviewRule(ctx, "soup", []string{"meals"}, 10, 0); err != nil || fmt.Sprint(preview) != "{1 0 1 []}" {
		t.Errorf("the preview is %+v (%v)", preview, err)
	}
}

func TestUndoIsNoRemovalAndTakesOneBack(t *testing.T) {
	f := newRuleFixture(t)
	f.add(soupURL)
	f.addRule("example", "web")
	f.apply(2)
	f.untag(1, "web")
	f.undo()
	f.redo()
	if step := f.apply(2); step.ID != 0 {
		t.Errorf("a redone removal was overruled by %+v", step)
	}
	f.undo()
	f.undo()
	f.expect(soupURL, "food")
	f.apply(2)
	f.expect(soupURL, "food,web")
}

func TestApplyingARuleDoesWhatItsPreviewTold(t *testing.T) {
	f, ctx := newRuleFixture(t), t.Context()
	f.add("https://go.dev/a", "go")
	f.add("https://go.dev/b", "go", "code")
	f.add("https://go.dev/c")
	f.add("https://example.com/")
	preview, err := f.PreviewRule(ctx, "go.dev", []string{"Go, code, go"}, 1, 1)
	if err != nil || preview.Matches != 3 || preview.Gaining != 2 || len(preview.Gains) != 1 ||
		fmt.Sprint(preview.Gains[0].Bookmark.URL, preview.Gains[0].Tags) != "https://go.dev/a[code]" {
		t.Fatalf("the preview is %+v (%v)", preview, err)
	}
	step := f.made(f.AddSearch(ctx, SearchEdit{Query: new("go.dev"), Tags: &[]string{"go", "code"}, Apply: true}))
	if step.Summary != "Tag 2 bookmarks by the rule “go.dev”" {
		t.Error(step.Summary)
	}
	f.expect("https://go.dev/c", "code,go")
	f.expect("https://example.com/", "")
	f.undo()
	f.expect("https://go.dev/c", "")
	f.expectRules("soup → [food]")
}

func TestRulesSeeAFetchedTitle(t *testing.T) {
	f, ctx := newRuleFixture(t), t.Context()
	const url = "https://example.com/42"
	f.addRule("example or leek", "web")
	unfilled, err := f.Unfilled(ctx, f.add(url).ID)
	f.did(Step{}, err)
	f.untag(1, "web")
	f.did(Step{}, f.Fill(ctx, unfilled[0], "Leek soup", ""))
	f.expect(url, "food")
	f.undo()
	f.undo()
	f.expect(url, "gone")
	f.redo()
	f.expect(url, "food,web")
}

func TestRulesFollowTheirTags(t *testing.T) {
	f, ctx := newRuleFixture(t), t.Context()
	f.addRule("#Food not food", "home", "food")
	renamed := f.made(f.EditTag(ctx, f.tagID("food"), TagEdit{Name: new("hot meals")}))
	const afterRename = `soup → [hot meals]; #"hot meals" not food → [home hot meals]`
	f.expectRules(afterRename)
	f.made(f.MergeTags(ctx, []int64{f.tagID("hot meals")}, f.tagID("home")))
	f.expectRules("soup → [home]; #home not food → [home]")
	f.did(f.DeleteTag(ctx, f.tagID("home")))
	f.expectRules("soup → []; #home not food → []")
	f.undo()
	f.undo()
	f.expectRules(afterRename)
	f.addRule(`#"hot meals"`)
	f.did(f.Undo(ctx, renamed.ID))
	f.expectRules("soup → [food]; #Food not food → [food home]; #food → []")
	f.redo()
	f.expectRules(afterRename + `; #"hot meals" → []`)
}

func TestRulesKeepToTheLimits(t *testing.T) {
	f, ctx := newRuleFixture(t), t.Context()
	many := make([]string, maxTags)
	for i := range many {
		many[i] = fmt.Sprint("t", i)
	}
	f.add(soupURL, many...)
	if step := f.apply(1); step.ID != 0 {
		t.Errorf("a full bookmark was changed by %+v", step)
	}
	if b, err := f.Bookmark(ctx, 1); err != nil || len(b.Tags) != maxTags {
		t.Errorf("it has %d tags (%v)", len(b.Tags), err)
	}
	for want, fields := range map[string]SearchEdit{
		"type a word":     {},
		"no flag !unraed": {Query: new("!unraed")},
		"one line of at":  {Query: new("a"), Name: new("a\nb")},
		"at most 20 tags": {Query: new("a"), Tags: &many},
	} {
		_, _, err := f.AddSearch(ctx, fields)
		f.expectRefusal(err, want)
	}
	batch := Batch{Searches: mapped(many[:maxSearches], func(word string) SavedSearch { return SavedSearch{Query: word} })}
	if skipped := f.imports(batch).Skipped; len(skipped) != 1 {
		t.Errorf("the import skipped %v", skipped)
	}
	_, _, err := f.AddSearch(ctx, SearchEdit{Query: new("a")})
	f.expectRefusal(err, "at most 200 rules")
}

func TestRuleTagsOfAnUnsavedLink(t *testing.T) {
	f := newRuleFixture(t)
	f.addRule("#unsaved #food", "home")
	for want, link := range map[string]Bookmark{
		"[]": {URL: "https://example.com"}, "[food]": {Title: "SOUP"}, "[home]": {URL: soupURL, Tags: []string{"Food", "unsaved"}},
	} {
		if got, err := f.RuleTags(t.Context(), link); err != nil || fmt.Sprint(got) != want {
			t.Errorf("%v gets %v (%v), want %s", link, got, err, want)
		}
	}
}

func TestManyMergesAreOneStep(t *testing.T) {
	f, ctx := newRuleFixture(t), t.Context()
	const url = "https://example.com/a"
	f.add(url, "food", "tool", "tools")
	f.add(soupURL, "foods")
	food, foods, tool, tools := f.tagID("food"), f.tagID("foods"), f.tagID("tool"), f.tagID("tools")
	_, err := f.MergeTagGroups(ctx, []TagMerge{{[]int64{food}, foods}, {[]int64{foods}, tools}})
	f.expectRefusal(err, "“foods” is in more than one merge")
	if step := f.did(f.MergeTagGroups(ctx, []TagMerge{{[]int64{food}, foods}, {[]int64{tool}, tools}})); step.Summary != "Merge 2 tags into 2 others" {
		t.Error(step.Summary)
	}
	f.expect(url, "foods,tools")
	f.expectRules("soup → [foods]")
	f.undo()
	f.expect(url, "food,tool,tools")
	f.expectRules("soup → [food]")
}
