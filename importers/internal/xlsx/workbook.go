// Package xlsx reads the text of a workbook's sheets. A spreadsheet library
// would cost every server some megabytes from its start, for tables that only writing needs.
package xlsx

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/headroom"
)

const workbookPart = "xl/workbook.xml"

var errDamaged = bookfile.Refuse("the workbook is damaged; open it in a spreadsheet program, and save it again or as CSV")

// A Workbook is an opened file.
type Workbook struct {
	Sheets   []Sheet
	From1904 bool // its days are counted from 1904, as on old Macs, and not from 1900

	parts   map[string]*zip.File
	strings []string // cells name these by their number
	cells   int      // read so far
}

// A Sheet is one of a workbook's tabs.
type Sheet struct {
	Name string
	part string
}

// Detect reports whether a zip's members are a workbook's.
func Detect(members []*zip.File) bool {
	return slices.ContainsFunc(members, func(member *zip.File) bool { return member.Name == workbookPart })
}

// Open lists the sheets. The caller has checked the members' sizes.
func Open(members []*zip.File) (*Workbook, error) {
	w := &Workbook{parts: map[string]*zip.File{}}
	for _, member := range members {
		w.parts[member.Name] = member
	}
	targets, err := w.relationships(workbookPart)
	if err != nil {
		return nil, err
	}
	err = w.eachElement(workbookPart, func(_ *xml.Decoder, e xml.StartElement) error {
		switch e.Name.Local {
		case "workbookPr":
			w.From1904 = slices.Contains([]string{"1", "true"}, attribute(e, "date1904"))
		case "sheet":
			part, isAbsolute := strings.CutPrefix(targets[attribute(e, "id")], "/")
			if !isAbsolute {
				part = path.Join("xl", part)
			}
			if w.parts[part] == nil {
				return errDamaged
			}
			// Naming one sheet many times would get round the limit on what is unpacked.
			if !slices.ContainsFunc(w.Sheets, func(s Sheet) bool { return s.part == part }) {
				w.Sheets = append(w.Sheets, Sheet{Name: attribute(e, "name"), part: part})
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return w, w.eachElement("xl/sharedStrings.xml", func(decoder *xml.Decoder, e xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		texts, err := textsIn(decoder)
		w.strings = append(w.strings, texts.text)
		return err
	})
}

// relationships gives what a part refers to, by id: other parts, or the addresses of its links.
func (w *Workbook) relationships(part string) (map[string]string, error) {
	targets := map[string]string{}
	return targets, w.eachElement(path.Join(path.Dir(part), "_rels", path.Base(part)+".rels"), func(_ *xml.Decoder, e xml.StartElement) error {
		if e.Name.Local == "Relationship" {
			targets[attribute(e, "Id")] = attribute(e, "Target")
		}
		return nil
	})
}

// eachElement visits the start tags of a part. One that is missing has none.
func (w *Workbook) eachElement(part string, visit func(*xml.Decoder, xml.StartElement) error) error {
	if w.parts[part] == nil {
		return nil
	}
	text, err := w.parts[part].Open()
	if err != nil {
		return errDamaged
	}
	defer text.Close()
	for decoder := xml.NewDecoder(headroom.Reader(text)); ; {
		token, err := decoder.RawToken()
		if start, ok := token.(xml.StartElement); ok {
			if err = visit(decoder, start); errors.Is(err, io.EOF) {
				err = io.ErrUnexpectedEOF
			}
		}
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case errors.Is(err, headroom.ErrFull), errors.Is(err, errTooManyCells):
			return err
		case err != nil:
			return errDamaged
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
