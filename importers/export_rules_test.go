package importers

import (
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

func TestRulesComeBackFromTheExportAndTagNothingInIt(t *testing.T) {
	library, ctx := newLibrary(t), t.Context()
	mustImport(t, library, "https://example.com/soup/old")
	rule := store.SearchEdit{Name: new("Soups"), Query: new("soup"), Tags: &[]string{"food"}}
	_, _, err := library.AddSearch(ctx, rule)
	must(t, err)
	mustImport(t, library, "https://example.com/soup/opera\nhttps://example.com/soup/leek")
	_, err = library.EditBookmarks(ctx, []int64{2}, store.BulkEdit{RemoveTags: []string{"food"}})
	must(t, err)
	backup := export(t, library, "json")
	const end = `],"searches":[
{"name":"Soups","query":"soup","tags":["food"]}
],"removed_tags":[
{"url":"https://example.com/soup/opera","tags":["food"]}
]}
`
	if !strings.HasSuffix(backup, end) {
		t.Fatalf("the export is %s", backup)
	}

	restored := newLibrary(t)
	mustImport(t, restored, backup)
	requireNoChange(t, mustImport(t, restored, backup))
	if again := export(t, restored, "json"); again != backup {
		t.Errorf("it came back as %s", again)
	}

	ruled := newLibrary(t)
	_, _, err = ruled.AddSearch(ctx, rule)
	must(t, err)
	mustImport(t, ruled, backup)
	untagged, err := ruled.Bookmarks(ctx, store.BookmarkFilter{Search: "!untagged"})
	must(t, err)
	if untagged.Total != 1 || !strings.HasSuffix(untagged.Bookmarks[0].URL, "opera") {
		t.Errorf("a library that had the rule left these untagged: %v", untagged.Bookmarks)
	}

	exporter, err := ExporterFor("json")
	must(t, err)
	var part strings.Builder
	_, err = exporter.Export(ctx, library, ExportOptions{Filter: store.BookmarkFilter{Search: "soup"}}, &part)
	must(t, err)
	if strings.Contains(part.String(), "Soups") || strings.Contains(part.String(), "removed_tags") {
		t.Errorf("the export of a part has rules: %s", &part)
	}
}
