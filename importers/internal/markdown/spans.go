package markdown

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"

	"github.com/eulermark/eulermark/importers/internal/markup"
)

type spanKind int

const (
	words     spanKind = iota
	wrap               // a line break that shows as a space
	lineBreak          // one that shows
	link
	tagList // buku's comment
)

// A span is a stretch of a block as a reader sees it.
type span struct {
	kind                  spanKind
	text, target, tooltip string
}

type spans []span

// spansOf leaves out pictures, and links that are only a picture, such as badges.
func spansOf(block ast.Node, source []byte) spans {
	var all spans
	anchor, target := 0, "" // of an open HTML link
	for node := block.FirstChild(); node != nil; node = node.NextSibling() {
		switch node := node.(type) {
		case *ast.Text:
			all = append(all, span{text: unescape(node.Value(source))})
			if node.HardLineBreak() {
				all = append(all, span{kind: lineBreak, text: "\n"})
			} else if node.SoftLineBreak() {
				all = append(all, span{kind: wrap, text: " "})
			}
		case *ast.CodeSpan:
			all = append(all, span{text: codeText(node, source)})
		case *ast.Link:
			if label := spansOf(node, source).text(); label != "" || !node.HasChildren() {
				all = append(all, span{link, label, unescape(node.Destination), unescape(node.Title)})
			}
		case *ast.AutoLink:
			if address := string(node.Label(source)); node.AutoLinkType == ast.AutoLinkURL {
				all = append(all, span{kind: link, text: address, target: address})
			} else {
				all = append(all, span{text: address})
			}
		case *ast.RawHTML:
			switch html := string(node.Segments.Value(source)); {
			case markup.StartsTag(html, "a"):
				tag, _, _ := markup.ReadTag(html)
				anchor, target = len(all), markup.Address(tag.Value("href"))
			case markup.StartsTag(html, "/a") && target != "":
				if label := all[anchor:].text(); label != "" {
					all = append(all[:anchor], span{kind: link, text: label, target: target})
				}
				target = ""
			case markup.StartsTag(html, "br"):
				all = append(all, span{kind: lineBreak, text: "\n"})
			case strings.HasPrefix(html, "<!--"):
				if name, list, _ := strings.Cut(strings.TrimSuffix(html[len("<!--"):], "-->"), ":"); strings.EqualFold(strings.TrimSpace(name), "tags") {
					all = append(all, span{kind: tagList, target: list})
				}
			}
		case *ast.Image:
		default:
			all = append(all, spansOf(node, source)...)
		}
	}
	return all
}

func codeText(code *ast.CodeSpan, source []byte) string {
	var text strings.Builder
	for part := code.FirstChild(); part != nil; part = part.NextSibling() {
		if part, ok := part.(*ast.Text); ok {
			text.Write(part.Value(source))
		}
	}
	return strings.ReplaceAll(text.String(), "\n", " ")
}

// unescape decodes backslashes and character references in one pass, so that neither undoes the other.
func unescape(raw []byte) string {
	var out strings.Builder
	from := 0
	for i := 0; i+1 < len(raw); i++ {
		if raw[i] == '\\' && util.IsPunct(raw[i+1]) {
			out.WriteString(markup.Unescape(string(raw[from:i])))
			out.WriteByte(raw[i+1])
			i++
			from = i + 1
		}
	}
	return out.String() + markup.Unescape(string(raw[from:]))
}

func (s spans) text() string {
	var out strings.Builder
	for _, part := range s {
		out.WriteString(part.text)
	}
	lines := strings.Split(out.String(), "\n")
	for i, line := range lines {
		lines[i] = strings.Join(strings.Fields(line), " ")
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}

// firstLink gives the index of the first link, or -1.
func (s spans) firstLink() int {
	return slices.IndexFunc(s, func(part span) bool { return part.kind == link })
}

// startsWithLink allows for symbols before the link.
func (s spans) startsWithLink() bool {
	at := slices.IndexFunc(s, func(part span) bool { return part.kind == link || hasWords(part.text) })
	return at >= 0 && s[at].kind == link
}

func (s spans) startsOnNewLine() bool {
	at := slices.IndexFunc(s, func(part span) bool { return part.kind == lineBreak || strings.TrimSpace(part.text) != "" })
	return at >= 0 && s[at].kind == lineBreak
}

// entries cuts a paragraph before each line that starts with a link.
func (s spans) entries() []spans {
	var all []spans
	from := 0
	for i, part := range s {
		if (part.kind == wrap || part.kind == lineBreak) && i+1 < len(s) && s[i+1:min(len(s), i+3)].startsWithLink() {
			all, from = append(all, s[from:i]), i+1
		}
	}
	return append(all, s[from:])
}

// title gives a link's text, unless that only repeats its address.
func (s span) title() string {
	if s.text == s.target {
		return s.tooltip
	}
	return cmp.Or(s.text, s.tooltip)
}

func hasWords(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
}
