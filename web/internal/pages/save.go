package pages

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/views"
)

// SaveShow shows the save window. It writes nothing, since any site can send a browser here.
func (h *Handlers) SaveShow(c *fiber.Ctx) error {
	offer := saveOfferOf(c)
	if offer.URL == "" {
		return views.Render(c, views.SaveHelpPage(views.PageInfoOf(c), offer != views.SaveOffer{}))
	}
	found, err := auth.Library(c).BookmarkByURL(c.UserContext(), offer.URL)
	if err != nil {
		return err
	}
	var known *payload.Bookmark
	if found != nil {
		known = new(payload.BookmarkOf(*found))
	}
	teams, err := h.Store.Memberships(c.UserContext(), auth.Account(c).ID)
	if err != nil {
		return err
	}
	return views.Render(c, views.SavePage(views.PageInfoOf(c), offer, known, teams))
}

func saveOfferOf(c *fiber.Ctx) views.SaveOffer {
	query := func(name string) string { return strings.TrimSpace(strings.ToValidUTF8(c.Query(name), "\uFFFD")) }
	offer := views.SaveOffer{URL: query("url"), Title: query("title"), Notes: query("notes")}
	// As linkding's bookmarklets send them.
	tags := strings.FieldsFunc(query("tags"), func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	offer.Tags = strings.Join(tags, ", ")

	// Android's share sheet has no field for a URL, so apps put it in the text, and a few in the title.
	text := query("text")
	if offer.URL == "" {
		offer.URL, text = takeURL(text)
	}
	if offer.URL == "" {
		offer.URL, offer.Title = takeURL(offer.Title)
	}
	if text == offer.Title || text == offer.URL {
		text = ""
	}
	offer.Description = cmp.Or(query("description"), text)
	return offer
}

var urlInText = regexp.MustCompile(`(?i)https?://[^\s\p{Z}<>"“”「」，。]+`)

// takeURL splits a text into its last URL and the rest: a shared quotation comes before its source.
func takeURL(text string) (url, rest string) {
	matches := urlInText.FindAllStringIndex(text, -1)
	if matches == nil {
		return "", text
	}
	start, end := matches[len(matches)-1][0], matches[len(matches)-1][1]
	url = text[start:end]
	if url == text {
		return url, ""
	}
	// The sentence's punctuation is not part of it, but a bracket that it opened itself is.
	url = strings.TrimRight(url, ".,;:!?")
	if strings.Count(url, ")") > strings.Count(url, "(") {
		url = strings.TrimSuffix(url, ")")
	}
	before := strings.TrimRight(text[:start], " (")
	return url, strings.TrimSpace(before + text[end:])
}
