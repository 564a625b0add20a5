package render

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/eulermark/eulermark/diagram"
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

func (g *page) trayNote(room float64, mostRows int) (note trayNote) {
	note.captions = g.captions()
	free := 0.0
	for i, entry := range g.Tray {
		chip := g.chip(entry, room)
		width := g.chipWidth(chip)
		if width > free {
			if free = room; len(note.rows) == mostRows-1 {
				free -= moreWidth
			}
			if len(note.rows) == mostRows {
				note.leftOut = len(g.Tray) - i
				break
			}
			note.rows = append(note.rows, nil)
			if width > free {
				note.leftOut = len(g.Tray) - i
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
func (g *page) chip(entry TrayEntry, room float64) phrase {
	const shortestName, cutPerTry = 40, 0.9
	named, longest := len(entry.Tags), room
	for {
		chip := g.chipOf(entry, named, longest)
		switch {
		case g.chipWidth(chip) <= room || named == 0:
			return chip
		case longest > shortestName:
			longest *= cutPerTry
		default:
			named--
		}
	}
}

func (g *page) chipOf(entry TrayEntry, named int, longest float64) (chip phrase) {
	for i, tag := range entry.Tags[:named] {
		name := span{legible(tag), chipSize, true, muted}
		if tint, isDrawn := g.tints[tag]; isDrawn {
			name.colour = tint.text()
		}
		if i > 0 {
			chip = append(chip, span{"+", chipSize, false, muted})
		}
		chip = append(chip, g.ruler.cut(name, longest))
	}
	if unnamed := len(entry.Tags) - named; unnamed > 0 {
		chip = append(chip, span{fmt.Sprintf("+ %d more:", unnamed), chipSize, false, muted})
	}
	return append(chip, span{strconv.Itoa(entry.Count), chipSize, false, ink})
}

// captions explain the hatching and the tray, where there are any.
func (g *page) captions() (lines []phrase) {
	if slices.ContainsFunc(g.Zones, func(z Zone) bool { return z.Count == 0 }) {
		lines = append(lines, phrase{{"Hatched zones are empty", noteSize, false, muted}})
	}
	total := 0
	for _, entry := range g.Tray {
		total += entry.Count
	}
	if len(g.Tray) > 0 {
		lines = append(lines, phrase{{"Tray", noteSize, true, ink}, {fmt.Sprintf("%d with no zone in this picture", total), noteSize, false, muted}})
	}
	return lines
}

func (g *page) chipWidth(chip phrase) float64 { return g.ruler.width(chip...) + 2*chipPadding }

func (g *page) drawTray(s surface) {
	at := diagram.Point{X: margin, Y: g.noteTop - noteLeading/2}
	for _, caption := range g.note.captions {
		at.Y += noteLeading
		s.text(at, false, caption)
	}
	for _, row := range g.note.rows {
		at = diagram.Point{X: margin, Y: at.Y + noteLeading}
		for _, chip := range row {
			width := g.chipWidth(chip)
			pill{boxAround(diagram.Point{X: at.X + width/2, Y: at.Y}, width, chipHeight), faint, 1, chip}.draw(s)
			at.X += width + chipGap
		}
	}
	if g.note.leftOut > 0 {
		s.text(at, false, phrase{{fmt.Sprintf("and %d more", g.note.leftOut), chipSize, false, muted}})
	}
}
