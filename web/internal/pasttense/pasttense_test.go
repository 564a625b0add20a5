package pasttense

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var examples = map[string]string{
	"Add “Go” to code":                   "Added “Go” to code",
	"Archive 2 bookmarks":                "Archived 2 bookmarks",
	"Copy 2 bookmarks":                   "Copied 2 bookmarks",
	"Create the diagram “Work”":          "Created the diagram “Work”",
	"Delete the tag “go”":                "Deleted the tag “go”",
	"Dismiss the topic “Cooking”":        "Dismissed the topic “Cooking”",
	"Hide “go” from the map":             "Hid “go” from the map",
	"Show “go” on the map":               "Showed “go” on the map",
	"Draw “go” and tag 3 bookmarks":      "Drew “go” and tagged 3 bookmarks",
	"Drop “Go” outside every curve":      "Dropped “Go” outside every curve",
	"Edit “On “hide” and tag games”":     "Edited “On “hide” and tag games”",
	"Import":                             "Imported",
	"Keep “Go” out of “food”":            "Kept “Go” out of “food”",
	"Lay out “Work”":                     "Laid out “Work”",
	"Make 2 bookmarks private":           "Made 2 bookmarks private",
	"Mark “Go” read":                     "Marked “Go” read",
	"Merge 2 tags into “go”":             "Merged 2 tags into “go”",
	"Move “go” and tag “Move fast”":      "Moved “go” and tagged “Move fast”",
	"Recolour “go”":                      "Recoloured “go”",
	"Remove the curve “go”":              "Removed the curve “go”",
	"Rename “go” to “golang”":            "Renamed “go” to “golang”",
	"Reshape “go”":                       "Reshaped “go”",
	"Resize “go” and tag 2 bookmarks":    "Resized “go” and tagged 2 bookmarks",
	"Rotate “go”":                        "Rotated “go”",
	"Restore 1 bookmark":                 "Restored 1 bookmark",
	"Sync with “Laptop”":                 "Synced with “Laptop”",
	"Tag 2 bookmarks with “go”":          "Tagged 2 bookmarks with “go”",
	"Take “Go” off the diagram":          "Took “Go” off the diagram",
	"Tidy up “Work”":                     "Tidied up “Work”",
	"Unarchive 2 bookmarks":              "Unarchived 2 bookmarks",
	"Untag 2 bookmarks":                  "Untagged 2 bookmarks",
	"Update the address of “Go”":         "Updated the address of “Go”",
	"Shuffle “Work” and tag 2 bookmarks": "Shuffle “Work” and tag 2 bookmarks",
	"":                                   "",
}

func TestOf(t *testing.T) {
	for summary, want := range examples {
		if got := Of(summary); got != want {
			t.Errorf("Of(%q) = %q, want %q", summary, got, want)
		}
	}
}

// The verbs are read from the store's source, so that a new kind of step fails here until it has a past tense.
func TestEveryVerbOfTheStoreHasAnExample(t *testing.T) {
	tested := map[string]bool{}
	for summary, past := range examples {
		verb, _, _ := strings.Cut(summary, " ")
		tested[verb] = past != summary
	}
	verbs := map[string]string{}
	err := filepath.WalkDir("../../../store", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for _, verb := range summaryVerbs(file) {
			verbs[verb] = path
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	if len(verbs) != len(pastOf) {
		t.Errorf("the store has %d verbs and the table %d: %v", len(verbs), len(pastOf), verbs)
	}
	for verb, path := range verbs {
		if !tested[verb] {
			t.Errorf("%s begins a summary with %q, which has no past tense among the examples", path, verb)
		}
	}
}

var leadingVerb = regexp.MustCompile(`^"([A-Z][a-z]+) `)

// summaryVerbs finds the first words of texts that are assigned to a summary or written in a function named for one.
func summaryVerbs(file *ast.File) (verbs []string) {
	ast.Inspect(file, func(node ast.Node) bool {
		if !makesSummary(node) {
			return true
		}
		ast.Inspect(node, func(inner ast.Node) bool {
			if literal, ok := inner.(*ast.BasicLit); ok {
				if match := leadingVerb.FindStringSubmatch(literal.Value); match != nil {
					verbs = append(verbs, match[1])
				}
			}
			return true
		})
		return false
	})
	return verbs
}

func makesSummary(node ast.Node) bool {
	switch n := node.(type) {
	case *ast.Ident:
		return strings.HasSuffix(strings.ToLower(n.Name), "summary")
	case *ast.SelectorExpr:
		return makesSummary(n.Sel)
	case *ast.FuncDecl:
		return makesSummary(n.Name)
	case *ast.KeyValueExpr:
		return makesSummary(n.Key)
	case *ast.AssignStmt:
		for _, target := range n.Lhs {
			if makesSummary(target) {
				return true
			}
		}
	}
	return false
}
