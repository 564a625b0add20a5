// Package xmlscan walks XML that need not be well formed. encoding/xml stops
// for good at a control character or a raw "<", which would cost every later
// link. No DTD is read and no declared entity expanded.
package xmlscan

import (
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/charset"
	"github.com/eulermark/eulermark/importers/internal/markup"
)

// maxOpen allows for Safari's two elements to a folder, and for those in a link.
const maxOpen = 2*bookfile.MaxDepth + 16

// An Element is a start tag. Its content can be read once, before the next element's.
type Element struct {
	markup.Tag
	Name string // in lower case

	scanner *scanner
	depth   int // how many elements are open, with this one
	empty   bool
	broken  bool // the tag never ends, so attributes may be missing
}

type scanner struct {
	rest    string
	entry   string
	open    []string
	tooDeep bool
}

// Read fills a file by calling visit with each outermost element. Those named
// entry never nest, so one that is damaged ends where the next begins.
func Read(text io.Reader, entry string, visit func(*bookfile.File, Element) error) (*bookfile.File, error) {
	all, err := charset.ReadAll(text)
	if err != nil {
		return nil, err
	}
	file, s := new(bookfile.File), &scanner{rest: afterProlog(charset.WithLF(all)), entry: entry}
	for root := range (Element{scanner: s}).Children() {
		if err := visit(file, root); err != nil {
			return nil, err
		}
	}
	if s.tooDeep {
		return nil, bookfile.ErrTooDeep
	}
	if len(s.open) > 0 {
		file.WarnUnfinished()
	}
	return file, nil
}

// Children yields the elements directly inside e.
func (e Element) Children() iter.Seq[Element] {
	return func(yield func(Element) bool) {
		for child := range e.Descendants() {
			if child.depth == e.depth+1 && !yield(child) {
				return
			}
		}
	}
}

// Descendants yields the elements inside e, but for those whose parent's content has been read.
func (e Element) Descendants() iter.Seq[Element] {
	return func(yield func(Element) bool) {
		for s := e.scanner; !e.empty && len(s.open) >= e.depth && s.rest != ""; {
			if child, ok := s.step(); ok && !yield(child) {
				return
			}
		}
	}
}

// step passes one piece of markup, and gives it if it is a start tag.
func (s *scanner) step() (Element, bool) {
	at := strings.IndexByte(s.rest, '<')
	if at < 0 {
		s.rest = ""
		return Element{}, false
	}
	s.rest = s.rest[at:]
	name := strings.ToLower(markup.Name(s.rest))
	switch {
	case strings.HasPrefix(s.rest, "<!--"):
		_, s.rest, _ = strings.Cut(s.rest, "-->")
	case strings.HasPrefix(s.rest, cdataStart):
		_, s.rest, _ = strings.Cut(s.rest, cdataEnd)
	case name == "":
		s.rest = s.rest[1:]
	case s.rest[1] == '/':
		s.close(name)
		s.rest = markup.AfterTag(s.rest)
	case name == s.entry && s.close(name): // the tag is read at the next step, by the parent
	default:
		return s.start(name)
	}
	return Element{}, false
}

// close ends the innermost open element of a name, and any left open in it.
func (s *scanner) close(name string) bool {
	for i, open := range slices.Backward(s.open) {
		if open == name {
			s.open = s.open[:i]
			return true
		}
	}
	return false
}

func (s *scanner) start(name string) (Element, bool) {
	end := len(s.rest)
	if next := strings.IndexByte(s.rest[1:], '<'); next >= 0 {
		end = 1 + next
	}
	tag, after, ok := markup.ReadTag(s.rest[:end])
	if !ok && name == s.entry { // an attribute may hold raw markup
		end = 1 + markup.FindTag(s.rest[1:], name)
		tag, after, ok = markup.ReadTag(s.rest[:end])
	}
	e := Element{Tag: tag, Name: name, broken: !ok, scanner: s, depth: len(s.open) + 1}
	if ok {
		end -= len(after)
		e.empty = strings.HasSuffix(s.rest[:end], "/>")
	} else {
		end, e.empty = 1, true
	}
	s.rest = s.rest[end:]
	if !e.empty {
		s.open = append(s.open, name)
	}
	if len(s.open) > maxOpen {
		s.tooDeep, s.rest = true, ""
	}
	return e, !s.tooDeep
}

// Whole reports whether the tag ends. If not, it lists the entry as skipped.
func (e Element) Whole(file *bookfile.File, what string) bool {
	if e.broken {
		what, _, _ = strings.Cut(what, "\n")
		file.Skip(what, bookfile.CutOff)
	}
	return !e.broken
}
