package render

import (
	"fmt"
	"strconv"

	"github.com/eulermark/eulermark/diagram"
)

const (
	noteSize    = 14
	noteLeading = 32
	chipHeight  = 26
	chipPadding = 11
	chipGap     = 8
	moreWidth   = 100 // kept free in the last row, to say how many entries are left out
)

// trayNote tells what is in the tray: a caption, and rows of the first entries.
type trayNote struct {
	caption phrase
	rows    [][]phrase
	leftOut int
}

func (n trayNote) height() float64 {
	if n.caption == nil {
		return 0
	}
	return noteLeading * float64(1+len(n.rows))
}

func (g *page) trayNote(room float64, mostRows int) (note trayNote) {
	if len(g.Tray) == 0 {
		return note
	}
	total := 0
	for _, entry := range g.Tray {
		total += entry.Count
	}
	note.caption = phrase{{"Tray", noteSize, true, ink}, {fmt.Sprintf("%d with no zone in this picture", total), noteSize, false, muted}}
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

// chip names an entry's tags in their colours, cut short where they would be wider than room.
func (g *page) chip(entry TrayEntry, room float64) (chip phrase) {
	count := span{strconv.Itoa(entry.Count), noteSize - 1, false, ink}
	plus := span{"+", noteSize - 1, false, muted}
	for i, tag := range entry.Tags {
		name := span{legible(tag), noteSize - 1, true, muted}
		if tint, isDrawn := g.tints[tag]; isDrawn {
			name.colour = tint.text()
		}
		if i > 0 {
			chip = append(chip, plus)
		}
		// The two spare signs leave room for the gaps and an ellipsis.
		short := g.ruler.cut(name, room-g.chipWidth(chip)-g.ruler.width(plus, plus, count, plus))
		if chip = append(chip, short); short != name {
			break
		}
	}
	return append(chip, count)
}

func (g *page) chipWidth(chip phrase) float64 { return g.ruler.width(chip...) + 2*chipPadding }

func (g *page) drawTray(s surface) {
	if g.note.caption == nil {
		return
	}
	at := diagram.Point{X: margin, Y: g.noteTop + noteLeading/2}
	s.text(at, false, g.note.caption)
	for _, row := range g.note.rows {
		at = diagram.Point{X: margin, Y: at.Y + noteLeading}
		for _, chip := range row {
			width := g.chipWidth(chip)
			pill{boxAround(diagram.Point{X: at.X + width/2, Y: at.Y}, width, chipHeight), faint, 1, chip}.draw(s)
			at.X += width + chipGap
		}
	}
	if g.note.leftOut > 0 {
		s.text(at, false, phrase{{fmt.Sprintf("and %d more", g.note.leftOut), noteSize - 1, false, muted}})
	}
}
