package store

import (
	"context"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store/internal/catalog"
	"github.com/eulermark/eulermark/store/internal/mention"
)

// MentionGhosts places the bookmarks that mention a curve's tag, and lack it, where they would land.
// Mentions in a title come first. They have no confidence, since no model has judged them.
func (l *Library) MentionGhosts(ctx context.Context, diagramID, curveID int64) (Ghosts, error) {
	return l.ghosts(ctx, diagramID, curveID, (*txn).mentioning)
}

func (t *txn) mentioning(s *loadedDiagram, tag int64) ([]Candidate, error) {
	library, err := t.catalog()
	if err != nil {
		return nil, err
	}
	rejected, err := t.rejections()
	if err != nil {
		return nil, err
	}
	name, inScope := mention.NewName(s.names[tag]), catalog.HasEvery(s.Scope)
	var inTitle, inText, inAddress []Candidate
	for _, entry := range library.entries {
		if entry.Archived || entry.Has(tag) || !inScope(entry) || slices.Contains(rejected[entry.ID], tag) {
			continue
		}
		title, rest, _ := strings.Cut(entry.OwnText(), "\n")
		lastLine := strings.LastIndexByte(rest, '\n') + 1
		text, address := rest[:lastLine], rest[lastLine:]
		switch {
		case name.In(title):
			inTitle = append(inTitle, Candidate{ID: entry.ID, Reason: "mentioned in its title"})
		case name.In(text):
			inText = append(inText, Candidate{ID: entry.ID, Reason: "mentioned in its description or notes"})
		case name.InAddress(address):
			inAddress = append(inAddress, Candidate{ID: entry.ID, Reason: "mentioned in its address"})
		}
	}
	return slices.Concat(inTitle, inText, inAddress), nil
}
