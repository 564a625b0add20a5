package store

import (
	"context"
	"math"
	"slices"

	"github.com/eulermark/eulermark/store/internal/identity"
	"github.com/eulermark/eulermark/store/internal/search"
	"github.com/eulermark/eulermark/store/internal/suggest"
)

// sure is the confidence from which a suggested tag is filled in for a person to confirm.
const sure = 0.8

const suggestedTags = 5

// TagSuggestion is a tag that a link may deserve.
type TagSuggestion struct {
	Name       string
	Confidence float64 // a probability
	Reason     string  // a few words, such as "like 14 others from arxiv.org"
}

// SuggestedBookmark is an untagged bookmark with its likeliest tags, best first.
type SuggestedBookmark struct {
	Bookmark Bookmark
	Tags     []TagSuggestion
}

// Candidate is a bookmark that may deserve a tag, or that is like some others.
type Candidate struct {
	ID         int64
	Confidence float64
	Reason     string
}

var untaggedQuery = search.Query{Kind: search.Flag, Text: "untagged"}

// SuggestTags gives the five likeliest tags that a link lacks. It need not be saved.
func (l *Library) SuggestTags(ctx context.Context, link Bookmark) (tags []TagSuggestion, err error) {
	asked, err := query(ctx, l, func(t *txn) (suggest.Link, error) { return t.modelLink(link) })
	if err != nil {
		return nil, err
	}
	err = l.withModel(ctx, func(m *libraryModel) error {
		tags = m.named(m.unrejected(asked.ID, m.Suggest(asked)))
		return nil
	})
	return tags, err
}

// SureTags gives those of the tags suggested for a link that are sure.
func (l *Library) SureTags(ctx context.Context, link Bookmark) ([]string, error) {
	tags, err := l.SuggestTags(ctx, link)
	tags = slices.DeleteFunc(tags, func(tag TagSuggestion) bool { return tag.Confidence < sure })
	return mapped(tags, func(tag TagSuggestion) string { return tag.Name }), err
}

// modelLink fills in what the library knows of a link already.
func (t *txn) modelLink(b Bookmark) (suggest.Link, error) {
	link := suggest.Link{URL: b.URL, Title: b.Title, Description: b.Description, Added: secondsOr(b.Added, t.now)}
	var err error
	if link.Tags, err = t.knownTagIDs(b.Tags); err != nil {
		return link, err
	}
	if _, invalid := identity.URLKey(b.URL); invalid != nil {
		return link, nil //nolint:nilerr // a half-typed address is in no library
	}
	known, err := t.bookmarkRowByURL(b.URL)
	if known != nil {
		link.ID, link.Added = known.ID, known.Added
		if link.Title == "" && link.Description == "" {
			link.URL, link.Title, link.Description = known.URL, known.Title, known.Description
		}
	}
	return link, err
}

// knownTagIDs leaves out the names that are no tags.
func (t *txn) knownTagIDs(names []string) (ids []int64, err error) {
	if names = identity.SplitTags(names); len(names) > maxTags {
		return nil, checkTagCount("tags", len(names))
	}
	for _, name := range names {
		row, err := t.tagRowByName(name)
		if err != nil {
			return nil, err
		}
		if row != nil {
			ids = append(ids, row.ID)
		}
	}
	return distinct(ids), nil
}

func (m *libraryModel) named(suggestions []suggest.Suggestion) []TagSuggestion {
	return mapped(suggestions[:min(len(suggestions), suggestedTags)], func(s suggest.Suggestion) TagSuggestion {
		return TagSuggestion{Name: m.names[s.Tag], Confidence: confidenceOf(s.Probability), Reason: s.Reason.String()}
	})
}

// confidenceOf drops the digits that mean nothing. It rounds down, so that nothing becomes sure or certain by it.
func confidenceOf(probability float32) float64 {
	return min(math.Floor(float64(probability)*1000), 999) / 1000
}

// Suggestions lists the untagged bookmarks that are not archived, newest first, with their likeliest tags.
// If unpiled is set, it leaves out those that are in a pile. A limit of 0 is no limit.
func (l *Library) Suggestions(ctx context.Context, unpiled bool, limit, offset int) (entries []SuggestedBookmark, total int, err error) {
	filter := BookmarkFilter{Limit: limit, Offset: offset}
	if unpiled {
		piles, err := l.Piles(ctx)
		if err != nil || len(piles.Unpiled) == 0 {
			return nil, 0, err
		}
		filter.IDs = piles.Unpiled
	}
	page, err := query(ctx, l, func(t *txn) (BookmarkPage, error) { return t.listBookmarks(filter, untaggedQuery) })
	if err != nil || len(page.Bookmarks) == 0 {
		return nil, page.Total, err
	}
	err = l.withModel(ctx, func(m *libraryModel) error {
		all, err := m.SuggestAll(ctx, mapped(page.Bookmarks, func(b Bookmark) int64 { return b.ID }))
		for i, b := range page.Bookmarks {
			entries = append(entries, SuggestedBookmark{b, m.named(m.unrejected(b.ID, all[i]))})
		}
		return err
	})
	return entries, page.Total, err
}

// Candidates finds, for each tag, the bookmarks that lack it and probably deserve it, the likeliest
// first. They may have other tags, have all those of scope, and are not archived.
func (l *Library) Candidates(ctx context.Context, tags, scope []string) (map[string][]Candidate, error) {
	var wanted, required []int64
	err := l.read(ctx, l.store.queues.queries, func(t *txn) (err error) {
		if required, err = t.lookUpScope(scope); err == nil {
			wanted, err = t.knownTagIDs(tags)
		}
		return err
	})
	found := map[string][]Candidate{}
	if err != nil || len(wanted) == 0 {
		return found, err
	}
	return found, l.withModel(ctx, func(m *libraryModel) error {
		byTag, err := m.Lacking(ctx, wanted, required)
		for tag, matches := range byTag {
			matches = slices.DeleteFunc(matches, func(match suggest.Match) bool { return slices.Contains(m.rejected[match.ID], tag) })
			if len(matches) > 0 {
				found[m.names[tag]] = mapped(matches, candidateOf)
			}
		}
		return err
	})
}

// Similar finds up to limit other bookmarks that are like the given ones, the likest first. Their confidence is that likeness.
func (l *Library) Similar(ctx context.Context, ids []int64, limit int) (found []Candidate, err error) {
	if err := checkSelection(ids); err != nil {
		return nil, err
	}
	err = l.withModel(ctx, func(m *libraryModel) error {
		found = mapped(m.Similar(ids, max(limit, 0)), candidateOf)
		return nil
	})
	return found, err
}

func candidateOf(match suggest.Match) Candidate {
	return Candidate{ID: match.ID, Confidence: confidenceOf(match.Probability), Reason: match.Reason.String()}
}
