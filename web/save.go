package web

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"

	"github.com/gofiber/fiber/v2"
)

// saveOffer is what another page or app offers for saving.
type saveOffer struct {
	URL, Title, Description, Notes, Tags string
}

// saveShow writes nothing, since any site can send a browser here.
func (s *Server) saveShow(c *fiber.Ctx) error {
	offer := saveOfferOf(c)
	if offer.URL == "" {
		return render(c, saveHelpPage(pageInfoOf(c), offer != saveOffer{}))
	}
	known, err := s.knownBookmark(c, offer.URL)
	if err != nil {
		return err
	}
	return render(c, savePage(pageInfoOf(c), offer, known))
}

func saveOfferOf(c *fiber.Ctx) saveOffer {
	query := func(name string) string { return strings.TrimSpace(strings.ToValidUTF8(c.Query(name), "\uFFFD")) }
	offer := saveOffer{URL: query("url"), Title: query("title"), Notes: query("notes")}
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
