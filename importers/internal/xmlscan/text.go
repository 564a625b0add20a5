package xmlscan

import (
	"strings"

	"github.com/eulermark/eulermark/importers/internal/markup"
)

const (
	cdataStart = "<![CDATA["
	cdataEnd   = "]]>"
)

// Root gives the name of the first element in lower case, or nothing if head does not begin as XML.
func Root(head string) string {
	if head = afterProlog(head); !strings.HasPrefix(head, "<") {
		return ""
	}
	return strings.ToLower(markup.Name(head))
}

// afterProlog drops declarations and comments. Those inside a doctype are passed one by one.
func afterProlog(s string) string {
	for {
		switch s = strings.TrimLeft(s, markup.Space); {
		case strings.HasPrefix(s, "<!--"):
			_, s, _ = strings.Cut(s, "-->")
		case strings.HasPrefix(s, "<?"), strings.HasPrefix(s, "<!"), strings.HasPrefix(s, "]"):
			s = markup.AfterTag(s)
		default:
			return s
		}
	}
}

// Text reads the element's content as text, markup included. If its end tag
// is missing, its parent's ends it.
func (e Element) Text() string {
	s := e.scanner
	if e.empty || len(s.open) != e.depth {
		return ""
	}
	ends := []string{"/" + e.Name, "/" + s.open[max(0, e.depth-2)]}
	s.open = s.open[:e.depth-1]
	var text strings.Builder
	wrapped := strings.HasPrefix(s.rest, "\n")
	for at := 0; ; {
		next := strings.IndexByte(s.rest[at:], '<')
		if next < 0 {
			next = len(s.rest) - at
		}
		at += next
		switch ahead := s.rest[at:]; {
		case strings.HasPrefix(ahead, cdataStart):
			text.WriteString(markup.Unescape(s.rest[:at]))
			var literal string
			literal, s.rest, _ = strings.Cut(ahead[len(cdataStart):], cdataEnd)
			text.WriteString(literal)
			at = 0
		case ahead == "" || markup.StartsAny(ahead, ends...):
			text.WriteString(markup.Unescape(s.rest[:at]))
			if s.rest = ahead; markup.StartsTag(ahead, ends[0]) {
				s.rest = markup.AfterTag(ahead)
			}
			if wrapped { // set on lines of its own by a pretty-printer
				return strings.Trim(text.String(), markup.Space)
			}
			return text.String()
		default:
			at++
		}
	}
}
