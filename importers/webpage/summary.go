package webpage

import (
	"cmp"
	"io"
	"strings"
	"unicode"

	"golang.org/x/net/html"
)

// In letters. Anything longer is keywords for search engines, or a whole article.
const (
	maxTitle       = 500
	maxDescription = 2000
)

// summarise prefers what a browser shows to what is meant for social sites. It notes the icons that it passes.
func summarise(page io.Reader, icons *iconLinks) Summary {
	var title string
	metas := map[string]string{}
	summary := func() Summary {
		return Summary{
			Title:       cut(cmp.Or(title, metas["og:title"], metas["twitter:title"]), maxTitle),
			Description: cut(cmp.Or(metas["description"], metas["og:description"], metas["twitter:description"]), maxDescription),
		}
	}
	openPictures := 0 // an inline SVG has titles of its own
	for tokens := html.NewTokenizer(page); tokens.Next() != html.ErrorToken; {
		token := tokens.Token()
		switch {
		case token.Type == html.TextToken || token.Type == html.CommentToken:
		case token.Data == "svg" && token.Type == html.StartTagToken:
			openPictures++
		case token.Type == html.EndTagToken:
			if token.Data == "svg" {
				openPictures = max(openPictures-1, 0)
			}
		case token.Data == "title" && openPictures > 0:
			tokens.NextIsNotRawText()
		case token.Data == "title" && title == "":
			title = titleText(tokens)
		case token.Data == "meta":
			name, content := metaOf(token)
			metas[name] = cmp.Or(metas[name], content)
		case token.Data == "link" || token.Data == "base":
			icons.note(token)
		case token.Data == "body":
			// Pages that are streamed put these tags in the body, so it is read if something is missing.
			if found := summary(); found.Title != "" && found.Description != "" {
				return found
			}
		}
	}
	return summary()
}

// titleText gives nothing for a title that is never closed, which would be the rest of the page.
func titleText(tokens *html.Tokenizer) string {
	if tokens.Next() != html.TextToken {
		return ""
	}
	text := string(tokens.Text())
	if tokens.Next() != html.EndTagToken {
		return ""
	}
	return oneLine(text)
}

func metaOf(token html.Token) (name, content string) {
	for _, attribute := range token.Attr {
		switch attribute.Key {
		case "name", "property":
			name = cmp.Or(name, strings.ToLower(strings.TrimSpace(attribute.Val)))
		case "content":
			content = oneLine(attribute.Val)
		}
	}
	return name, content
}

func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ")
}

func cut(text string, longest int) string {
	if letters := []rune(text); len(letters) > longest {
		return string(letters[:longest-1]) + "…"
	}
	return text
}
