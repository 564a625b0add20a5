package xlsx

import (
	"encoding/xml"
	"regexp"
	"strconv"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/charset"
)

const (
	maxColumns = 1 << 14 // a spreadsheet's own limit
	// maxCells counts empty cells too, which cost a file nothing, and each repetition of a shared text by its length.
	maxCells     = 20_000_000
	bytesPerCell = 32
)

var errTooManyCells = bookfile.Refuse("the workbook has more than %d cells' worth of text, which is the limit; save its links as CSV", maxCells)

// A Row has the text of each cell, and the links behind them.
type Row struct {
	Cells []string
	Links []Link
}

// A Link is the address behind a cell.
type Link struct {
	Column  int
	Address string
}

type sheetReader struct {
	*Workbook
	rows     []Row
	byNumber map[string]int // the rows, by the numbers in their cells' names
	targets  map[string]string
}

// Rows reads a sheet.
func (w *Workbook) Rows(sheet Sheet) (rows []Row, err error) {
	r := sheetReader{Workbook: w, byNumber: map[string]int{}}
	if r.targets, err = w.relationships(sheet.part); err != nil {
		return nil, err
	}
	err = w.eachElement(sheet.part, func(decoder *xml.Decoder, e xml.StartElement) error {
		switch e.Name.Local {
		case "row":
			r.byNumber[attribute(e, "r")] = len(r.rows)
			r.rows = append(r.rows, Row{})
			return w.count(1)
		case "c":
			return r.readCell(decoder, e)
		case "hyperlink":
			return r.readLink(e)
		}
		return nil
	})
	return r.rows, err
}

func (w *Workbook) count(cells int) error {
	if w.cells += cells; w.cells > maxCells {
		return errTooManyCells
	}
	return nil
}

func (r *sheetReader) readCell(decoder *xml.Decoder, e xml.StartElement) error {
	texts, err := textsIn(decoder)
	if err != nil {
		return err
	}
	switch attribute(e, "t") {
	case "s":
		number, err := strconv.Atoi(texts.text)
		if err != nil || number < 0 || number >= len(r.strings) {
			return errDamaged
		}
		texts.text = r.strings[number]
	case "e": // such as #N/A
		texts.text = ""
	}
	if len(r.rows) == 0 {
		return errDamaged
	}
	row := &r.rows[len(r.rows)-1]
	column, _ := splitCellName(attribute(e, "r"))
	gap := max(0, min(column, maxColumns)-len(row.Cells))
	if link := linkFormula.FindStringSubmatch(texts.formula); link != nil {
		if texts.text == "" || texts.text == "0" { // what a program writes that does not compute formulas
			texts.text = strings.ReplaceAll(link[2], `""`, `"`)
		}
		if err := r.addLink(row, len(row.Cells)+gap, strings.ReplaceAll(link[1], `""`, `"`)); err != nil {
			return err
		}
	}
	if texts.text == "" {
		return nil
	}
	row.Cells = append(append(row.Cells, make([]string, gap)...), texts.text)
	return r.count(gap + 1 + len(texts.text)/bytesPerCell)
}

// linkFormula finds the address and the words of a link, where they are written out.
var linkFormula = regexp.MustCompile(`^=?(?i:HYPERLINK)\(\s*"((?:[^"]|"")+)"\s*(?:\)|[,;]\s*(?:"((?:[^"]|"")*)"\s*\))?)`)

func (r *sheetReader) readLink(e xml.StartElement) error {
	first, _, _ := strings.Cut(attribute(e, "ref"), ":")
	column, number := splitCellName(first)
	at, isKnown := r.byNumber[number]
	address := r.targets[attribute(e, "id")]
	if !isKnown || address == "" {
		return nil
	}
	if fragment := attribute(e, "location"); fragment != "" {
		address += "#" + fragment
	}
	return r.addLink(&r.rows[at], max(0, column), address)
}

func (r *sheetReader) addLink(row *Row, column int, address string) error {
	row.Links = append(row.Links, Link{column, address})
	return r.count(1 + len(address)/bytesPerCell)
}

// splitCellName gives 27 and "9" for AB9, and a column of -1 for no name.
func splitCellName(name string) (column int, row string) {
	const letters = 26
	for ; name != "" && 'A' <= name[0] && name[0] <= 'Z' && column <= maxColumns; name = name[1:] {
		column = column*letters + int(name[0]-'A') + 1
	}
	return column - 1, name
}

type cellTexts struct{ text, formula string }

// textsIn reads a cell or a shared string to its end. It joins runs of styled text, and leaves out phonetic hints.
func textsIn(decoder *xml.Decoder) (cellTexts, error) {
	var text, formula strings.Builder
	inside, isHint := "", false
	for depth := 1; depth > 0; {
		token, err := decoder.RawToken()
		if err != nil {
			return cellTexts{}, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth, inside, isHint = depth+1, token.Name.Local, isHint || token.Name.Local == "rPh"
		case xml.EndElement:
			depth, inside, isHint = depth-1, "", isHint && token.Name.Local != "rPh"
		case xml.CharData:
			if inside == "f" {
				formula.Write(token)
			} else if !isHint && (inside == "t" || inside == "v") {
				text.Write(token)
			}
		}
	}
	return cellTexts{charset.WithLF(unescape(text.String())), formula.String()}, nil
}

var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape decodes the characters that XML cannot hold, such as _x000D_.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(match string) string {
		code, _ := strconv.ParseUint(match[2:6], 16, 16)
		return string(rune(code))
	})
}
