package lenient

import (
	"fmt"
	"io"

	"golang.org/x/text/transform"
)

// mostPerByte is the longest text that one byte is mended to: \u001f.
const mostPerByte = 6

// mended repairs two faults that would let one entry cost the file: a comma
// before a closing bracket, which Firefox 3 wrote, and a raw control character in a string.
func mended(text io.Reader) io.Reader { return transform.NewReader(text, new(mender)) }

type mender struct {
	inString, escaped bool
	comma             bool // one is held back until it is known what follows
}

func (m *mender) Reset() { *m = mender{} }

func (m *mender) Transform(dst, src []byte, _ bool) (written, read int, err error) {
	out := dst[:0]
	for i, b := range src {
		if len(out)+mostPerByte > len(dst) {
			return len(out), i, transform.ErrShortDst
		}
		switch {
		case m.escaped:
			m.escaped = false
		case m.inString && b < ' ':
			out = fmt.Appendf(out, `\u%04x`, b)
			continue
		case m.inString:
			m.inString, m.escaped = b != '"', b == '\\'
		case b == ',':
			m.comma = true
			continue
		case b > ' ':
			if m.comma && b != ']' && b != '}' {
				out = append(out, ',')
			}
			m.comma, m.inString = false, b == '"'
		}
		out = append(out, b)
	}
	return len(out), len(src), nil
}
