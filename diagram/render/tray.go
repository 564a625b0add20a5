package render

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

const (
	noteSize    = 14
	noteLeading = 32
	chipSize    = 13
	chipHeight  = 26
	chipPadding = 11
	chipGap     = 8
	moreWidth   = 100 // kept free in the last row, to say how many entries are left out
)

// trayNote tells what is in the tray: captions, and rows of the first entries.
type trayNote struct {
	captions []phrase
	rows     [][]phrase
	leftOut  int
}

func (n trayNote) height() float64 {
	return noteLeading * float64(len(n.captions)+len(n.rows))
}

func (pg *page) trayNote(room float64, mostRows int) (note trayNote) {
	note.captions = pg.captions()
	free := 0.0
	for i, entry := range pg.Tray {
		chip := pg.chip(entry, room)
		width := pg.chipWidth(chip)
		if width > free {
			if free = room; len(note.rows) == mostRows-1 {
				free -= moreWidth
			}
			if len(note.rows) == mostRows {
				note.leftOut = len(pg.Tray) - i
				break
			}
			note.rows = append(note.rows, nil)
			if width > free {
				note.leftOut = len(pg.Tray) - i
				break
			}
		}
		free -= width + chipGap
		note.rows[len(note.rows)-1] = append(note.rows[len(note.rows)-1], chip)
	}
	return note
}

// chip names an entry's tags in their colours. Where that is wider than room,
// the longest names are cut short, and then the last ones give way to their number.
func (pg *page) chip(entry TrayEntry, room float64) phrase {
	const shortestName, cutPerTry = 40, 0.9
	named, longest := len(entry.Tags), room
	for {
		chip := pg.chipOf(entry, named, longest)
		switch {
		case pg.chipWidth(chip) <= room || named == 0:
			return chip
		case longest > shortestName:
			longest *= cutPerTry
		default:
			named--
		}
	}
}

func (pg *page) chipOf(entry TrayEntry, named int, longest float64) (chip phrase) {
	for i, tag := range entry.Tags[:named] {
		name := span{legible(tag), chipSize, true, muted}
		if tint, isDrawn := pg.tints[tag]; isDrawn {
			name.colour = tint.text()
		}
		if i > 0 {
			chip = append(chip, span{"+", chipSize, false, muted})
		}
		chip = append(chip, pg.ruler.cut(name, longest))
	}
	if unnamed := len(entry.Tags) - named; unnamed > 0 {
		chip = append(chip, span{fmt.Sprintf("+ %d more:", unnamed), chipSize, false, muted})
	}
	return append(chip, span{strconv.Itoa(entry.Count), chipSize, false, ink})
}

// captions explain the hatching and the tray, where there are any.
func (pg *page) captions() (lines []phrase) {
	if slices.ContainsFunc(pg.Zones, func(z Zone) bool { return z.Count == 0 }) {
		lines = append(lines, phrase{{"Hatched zones are empty", noteSize, false, muted}})
	}
	total := 0
	for _, entry := range pg.Tray {
		total += entry.Count
	}
	if len(pg.Tray) > 0 {
		lines = append(lines, phrase{{"Tray", noteSize, true, ink}, {fmt.Sprintf("%d with no zone in this picture", total), noteSize, false, muted}})
	}
	return lines
}

func (pg *page) chipWidth(chip phrase) float64 { return pg.ruler.width(chip...) + 2*chipPadding }

func (pg *page) drawTray(s surface) {
	at := diagram.Point{X: margin, Y: pg.noteTop - noteLeading/2}
	for _, caption := range pg.note.captions {
		at.Y += noteLeading
		s.text(at, false, caption)
	}
	for _, row := range pg.note.rows {
		at = diagram.Point{X: margin, Y: at.Y + noteLeading}
		for _, chip := range row {
			width := pg.chipWidth(chip)
			pill{figure.BoxAround(diagram.Point{X: at.X + width/2, Y: at.Y}, width, chipHeight), faint, 1, chip, false}.draw(s)
			at.X += width + chipGap
		}
	}
	if pg.note.leftOut > 0 {
		s.text(at, false, phrase{{fmt.Sprintf("and %d more", pg.note.leftOut), chipSize, false, muted}})
	}
}
