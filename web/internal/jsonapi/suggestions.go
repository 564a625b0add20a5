package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/payload"
)

type tagSuggestionJSON struct {
	Name       string  `json:"name"`
	Confidence float64 `json:"confidence"`
	Reason     string  `json:"reason"`
}

func tagSuggestionsOf(tags []store.TagSuggestion) []tagSuggestionJSON {
	return lists.Map(tags, func(tag store.TagSuggestion) tagSuggestionJSON { return tagSuggestionJSON(tag) })
}

type suggestedJSON struct {
	ID       int64               `json:"id"`
	Tags     []tagSuggestionJSON `json:"tags"`
	Bookmark *payload.Bookmark   `json:"bookmark,omitempty"`
}

// SuggestionList answers GET /api/suggestions/.
func (h *Handlers) SuggestionList(c *fiber.Ctx) error {
	page, expands := pagingOf(c), c.QueryBool("expand")
	entries, total, err := h.library(c).Suggestions(c.UserContext(), c.QueryBool("unpiled"), page.limit, page.offset)
	if err != nil {
		return err
	}
	bookmarkOf, err := h.bookmarkConverter(c)
	if err != nil {
		return err
	}
	return c.JSON(listPage(c, total, lists.Map(entries, func(entry store.SuggestedBookmark) suggestedJSON {
		suggested := suggestedJSON{ID: entry.Bookmark.ID, Tags: tagSuggestionsOf(entry.Tags)}
		if expands {
			suggested.Bookmark = new(bookmarkOf(entry.Bookmark))
		}
		return suggested
	})))
}

// SuggestionsForLink answers GET /api/suggestions/link/.
func (h *Handlers) SuggestionsForLink(c *fiber.Ctx) error {
	link := store.Bookmark{URL: c.Query("url"), Title: c.Query("title"), Description: c.Query("description"), Tags: []string{c.Query("tags")}}
	tags, err := h.library(c).SuggestTags(c.UserContext(), link)
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{"tags": tagSuggestionsOf(tags)})
}

type pileJSON struct {
	Name        string    `json:"name"`
	Tags        []string  `json:"tags"`
	New         bool      `json:"new"`
	Reason      string    `json:"reason"`
	Bookmarks   []int64   `json:"bookmarks"`
	Confidences []float64 `json:"confidences"`
}

// PileList answers GET /api/piles/.
func (h *Handlers) PileList(c *fiber.Ctx) error {
	piles, err := h.library(c).Piles(c.UserContext())
	if err != nil {
		return err
	}
	list := pageOf(c, piles.Piles, func(p store.Pile) pileJSON {
		return pileJSON{p.Name, []string{p.Name}, p.New, p.Reason, p.Bookmarks, append([]float64{}, p.Confidences...)}
	})
	return c.JSON(struct {
		ListJSON[pileJSON]
		Untagged int `json:"untagged"`
		Unpiled  int `json:"unpiled"`
	}{list, piles.Untagged, len(piles.Unpiled)})
}
