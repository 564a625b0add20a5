package pinboard

import (
	"cmp"
	"maps"
	"net/url"
	"slices"
	"strconv"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
)

const (
	suggestionSample = 200 // the site's latest bookmarks, which show today's habits
	maxSuggestions   = 10  // a row of buttons in a client
)

// PostsSuggest recommends the bookmark's own tags, then those that are sure for it, and then those that are commonest on its site.
func (h *Handlers) PostsSuggest(c *fiber.Ctx) error {
	address, err := requiredParam(c, "url")
	if err != nil {
		return err
	}
	known, err := h.library(c).BookmarkByURL(c.UserContext(), address)
	if err != nil {
		return err
	}
	usual, err := h.tagsOfSite(c, hostOf(address))
	if err != nil {
		return err
	}
	var names []string
	if known != nil {
		names = known.Tags
	}
	sure, err := h.library(c).SureTags(c.UserContext(), store.Bookmark{URL: address, Tags: names})
	if err != nil {
		return err
	}
	for _, name := range append(sure, usual...) {
		if len(names) < maxSuggestions && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	words, err := h.wordsFor(c, names...)
	if err != nil {
		return err
	}
	return answer(c, Suggested{Recommended: lists.Map(names, words.Word)})
}

// tagsOfSite returns the tags of a host's bookmarks, commonest first.
func (h *Handlers) tagsOfSite(c *fiber.Ctx, host string) ([]string, error) {
	if host == "" {
		return nil, nil
	}
	page, err := h.library(c).Bookmarks(c.UserContext(), store.BookmarkFilter{Search: strconv.Quote("//" + host), Limit: suggestionSample})
	uses := map[string]int{}
	for _, b := range page.Bookmarks {
		if hostOf(b.URL) != host {
			continue // it only mentions the site
		}
		for _, name := range b.Tags {
			uses[name]++
		}
	}
	return slices.SortedFunc(maps.Keys(uses), func(a, b string) int { return cmp.Or(uses[b]-uses[a], cmp.Compare(a, b)) }), err
}

func hostOf(address string) string {
	parsed, err := url.Parse(address)
	if err != nil {
		return ""
	}
	return parsed.Hostname()
}
