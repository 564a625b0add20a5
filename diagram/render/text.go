package render

import (
	"image/color"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// mostLetters is more than any line has room for, and bounds the work on a huge text.
const mostLetters = 200

// span is a stretch of text in one style.
type span struct {
	text   string
	size   float64
	bold   bool
	colour color.RGBA
}

// phrase is spans on one line, a space apart.
type phrase []span

const (
	spanGap   = 0.4  // of the size of the span that follows
	halfUpper = 0.35 // of the size: how far below the middle of a line its baseline lies
)

// A ruler measures a letter's width as a share of the text's size.
type ruler func(letter rune, bold bool) float64

func (r ruler) width(spans ...span) (total float64) {
	for i, s := range spans {
		if i > 0 {
			total += spanGap * s.size
		}
		for _, letter := range s.text {
			total += r(letter, s.bold) * s.size
		}
	}
	return total
}

// cut ends s with an ellipsis if it is wider than room.
func (r ruler) cut(s span, room float64) span {
	if r.width(s) <= room {
		return s
	}
	room -= r('…', s.bold) * s.size
	for i, letter := range s.text {
		if room -= r(letter, s.bold) * s.size; room < 0 {
			s.text = strings.TrimSpace(s.text[:i]) + "…"
			break
		}
	}
	return s
}

// wrap breaks s into lines, between words where it can, and cuts the last one short.
func (r ruler) wrap(s span, room float64, mostLines int) (lines []span) {
	for s.text != "" {
		line := r.cut(s, room)
		head := strings.TrimSuffix(line.text, "…")
		if line == s || len(lines) == mostLines-1 || head == "" {
			return append(lines, line)
		}
		if space := strings.LastIndexByte(s.text[:len(head)+1], ' '); space > 0 {
			head = s.text[:space]
		}
		line.text, s.text = head, strings.TrimSpace(s.text[len(head):])
		lines = append(lines, line)
	}
	return lines
}

// legible returns a user's text as one line of bounded length that XML can hold.
func legible(text string) string {
	letters := []rune(norm.NFC.String(strings.Join(strings.Fields(strings.Map(xmlLetter, text)), " ")))
	if len(letters) > mostLetters {
		letters = append(letters[:mostLetters], '…')
	}
	return string(letters)
}

func xmlLetter(letter rune) rune {
	if (unicode.IsControl(letter) && !unicode.IsSpace(letter)) || letter == 0xfffe || letter == 0xffff {
		return -1
	}
	return letter
}
