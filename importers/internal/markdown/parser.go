package markdown

import (
	"bytes"
	"strings"
	"unicode"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/eulermark/eulermark/importers/internal/headroom"
	"github.com/eulermark/eulermark/importers/internal/urllist"
)

func newParser(inline ...util.PrioritizedValue) parser.Parser {
	const afterReferences = 200
	return parser.NewParser(
		parser.WithBlockParsers(parser.DefaultBlockParsers()...),
		parser.WithInlineParsers(inline...),
		parser.WithParagraphTransformers(parser.DefaultParagraphTransformers()...),
		parser.WithParagraphTransformers(util.Prioritized(extension.NewTableParagraphTransformer(), afterReferences)),
	)
}

func inlineParsers() []util.PrioritizedValue {
	const first, last = 0, 999
	return append(parser.DefaultInlineParsers(),
		util.Prioritized(extension.NewTaskCheckBoxParser(), first), util.Prioritized(plainAddress{}, last))
}

// references has the targets of reference links, which any piece may define.
type references map[string]parser.Reference

func findReferences(all string) (references, error) {
	found, blocks := references{}, newParser()
	if !strings.Contains(all, "]:") {
		return found, nil
	}
	return found, eachPiece(all, func(piece []byte) error {
		if !bytes.Contains(piece, []byte("]:")) {
			return nil
		}
		found.parse(blocks, bytes.Clone(piece)) // the references point into it
		return headroom.ToRead(0)
	}, func(string) {})
}

func (r references) parse(p parser.Parser, piece []byte) ast.Node {
	return p.Parse(text.NewReader(piece), parser.WithContext(pieceContext{parser.NewContext(), r}))
}

type pieceContext struct {
	parser.Context
	references references
}

func (c pieceContext) AddReference(reference parser.Reference) {
	if label := util.ToLinkReference(reference.Label()); c.references[label] == nil {
		c.references[label] = reference
	}
}

func (c pieceContext) Reference(label string) (parser.Reference, bool) {
	reference, found := c.references[label]
	return reference, found
}

// plainAddress makes a link of an address that stands in the text. The library's own knows no app's scheme.
type plainAddress struct{}

func (plainAddress) Trigger() []byte { return []byte{' ', '('} } // a space also stands for the start of a line

func (plainAddress) Parse(parent ast.Node, block text.Reader, context parser.Context) ast.Node {
	line, segment := block.PeekLine()
	start := 0
	if line[0] == ' ' || line[0] == '\t' || line[0] == '(' {
		start = 1
	}
	word := line[start:]
	const enough = 32 // of a word, to tell whether it is worth following to its end
	if opening := word[:min(len(word), enough)]; !bytes.HasPrefix(opening, []byte("www.")) {
		if opening, _, _ = bytes.Cut(opening, []byte(" ")); !bytes.Contains(opening, []byte(":")) || !urllist.IsAddress(string(bytes.Fields(opening)[0])) {
			return nil
		}
	}
	if end := bytes.IndexFunc(word, func(r rune) bool { return unicode.IsSpace(r) || r == '<' }); end >= 0 {
		word = word[:end]
	}
	address := urllist.TrimPunctuation(string(word))
	if context.IsInLinkLabel() || !strings.HasPrefix(address, "www.") && !urllist.IsAddress(address) {
		return nil
	}
	if start > 0 {
		ast.MergeOrAppendTextSegment(parent, segment.WithStop(segment.Start+start))
	}
	block.Advance(start + len(address))
	return ast.NewAutoLink(ast.AutoLinkURL, ast.NewTextSegment(text.NewSegment(segment.Start+start, segment.Start+start+len(address))))
}
