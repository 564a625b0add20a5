package store

import (
	"context"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/place"
)

// maxGhosts is more than anyone reviews at once. The rest follow when these have been decided.
const maxGhosts = 1000

// Ghost is a bookmark that might be given a curve's tag.
type Ghost struct {
	Candidate
	Link
	Tags []string       // its drawn tags now
	Zone []string       // its drawn tags if it is accepted
	At   *diagram.Point // nil if that zone is not drawn, or has no room
}

// Ghosts is what is offered for one curve.
type Ghosts struct {
	Total  int
	Ghosts []Ghost // the likeliest first
}

// CandidateCounts returns, by curve id, how many of the diagram's bookmarks lack the curve's tag and probably belong.
func (l *Library) CandidateCounts(ctx context.Context, diagramID int64) (map[int64]int, error) {
	s, err := l.loadedDiagram(ctx, diagramID)
	if err != nil {
		return nil, err
	}
	counts := make(map[int64]int, len(s.curves))
	found, err := l.diagramCandidates(ctx, s)
	for _, curve := range s.curves {
		counts[curve.ID] = len(found[s.names[curve.TagID]])
	}
	return counts, err
}

// CandidateGhosts places the bookmarks that probably belong in a curve where they would land.
func (l *Library) CandidateGhosts(ctx context.Context, diagramID, curveID int64) (Ghosts, error) {
	s, err := l.loadedDiagram(ctx, diagramID)
	if err != nil {
		return Ghosts{}, err
	}
	index, err := s.curveIndex(curveID)
	if err != nil {
		return Ghosts{}, err
	}
	label := s.names[s.curves[index].TagID]
	found, err := l.diagramCandidates(ctx, s)
	if err != nil {
		return Ghosts{}, err
	}
	return l.ghosts(ctx, diagramID, curveID, func(*txn, *loadedDiagram, int64) ([]Candidate, error) { return found[label], nil })
}

// diagramCandidates always asks about all the drawn tags, so that a curve's count and its list agree.
func (l *Library) diagramCandidates(ctx context.Context, s *loadedDiagram) (map[string][]Candidate, error) {
	return l.Candidates(ctx, s.labels(s.drawnTags()), s.labels(s.Scope))
}

func (l *Library) loadedDiagram(ctx context.Context, id int64) (*loadedDiagram, error) {
	return query(ctx, l, func(t *txn) (*loadedDiagram, error) { return t.requireDiagram(DiagramRef{ID: id}) })
}

// ghosts places the candidates that find gives for a curve's tag.
func (l *Library) ghosts(ctx context.Context, diagramID, curveID int64, find func(t *txn, s *loadedDiagram, tag int64) ([]Candidate, error)) (Ghosts, error) {
	return query(ctx, l, func(t *txn) (offer Ghosts, err error) {
		s, err := t.requireDiagram(DiagramRef{ID: diagramID})
		if err != nil {
			return offer, err
		}
		index, err := s.curveIndex(curveID)
		if err != nil {
			return offer, err
		}
		tag := s.curves[index].TagID
		candidates, err := find(t, s, tag)
		if err != nil || len(candidates) == 0 {
			return offer, err
		}
		offer.Total, candidates = len(candidates), candidates[:min(len(candidates), maxGhosts)]
		rows, err := t.bookmarkRows(mapped(candidates, func(c Candidate) int64 { return c.ID }))
		if err != nil {
			return offer, err
		}
		for _, candidate := range candidates {
			row, exists := rows[candidate.ID]
			if !exists || row.Archived || row.has(tag) || !s.hasInScope(row) { // it has changed since it was found
				offer.Total--
				continue
			}
			drawn := s.zoneOf(row)
			offer.Ghosts = append(offer.Ghosts, Ghost{
				Candidate: candidate, Link: Link{URL: row.URL, Title: row.Title},
				Tags: s.labels(drawn), Zone: s.labels(append(drawn, tag)),
			})
		}
		return offer, t.placeGhosts(s, offer.Ghosts)
	})
}

// placeGhosts finds spots for suggested bookmarks between the dots of their zones, or over them where there is too little room.
func (t *txn) placeGhosts(s *loadedDiagram, ghosts []Ghost) error {
	view, err := t.view(s)
	if err != nil {
		return err
	}
	geometry, err := t.geometry(s)
	if err != nil {
		return err
	}
	dots, byZone := map[string][]int64{}, map[string][]*Ghost{}
	for _, dot := range view.Dots {
		dots[zoneKey(dot.Tags)] = append(dots[zoneKey(dot.Tags)], dot.ID)
	}
	for i, ghost := range ghosts {
		byZone[zoneKey(ghost.Zone)] = append(byZone[zoneKey(ghost.Zone)], &ghosts[i])
	}
	shown := place.Wishes{Previous: spotsOf(view.Dots)}
	for key, group := range byZone {
		ids := mapped(group, func(g *Ghost) int64 { return g.ID })
		slices.Reverse(ids) // the later members of a crowd are seated first
		seat := func(neighbours []int64, wishes place.Wishes) (seated int) {
			crowd := place.Crowd{Zone: group[0].Zone, Members: slices.Concat(neighbours, ids)}
			at := map[int64]*diagram.Point{}
			for _, dot := range geometry.Field().Scatter([]place.Crowd{crowd}, wishes)[0] {
				at[dot.Member] = &dot.At
			}
			for _, ghost := range group {
				if ghost.At = at[ghost.ID]; ghost.At != nil {
					seated++
				}
			}
			return seated
		}
		if seat(dots[key], shown) < len(group) {
			seat(nil, place.Wishes{})
		}
	}
	return nil
}
