package charset

import (
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

// repairer passes UTF-8 and reads every other byte as Windows-1252. Services
// that stored whatever they were sent export both in one file.
type repairer struct {
	transform.NopResetter
	used bool
}

func (r *repairer) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for {
		n, m, err := encoding.UTF8Validator.Transform(dst[written:], src[read:], atEOF)
		written, read = written+n, read+m
		if err != encoding.ErrInvalidUTF8 { //nolint:errorlint // transformers return their errors bare
			return written, read, err
		}
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		written += utf8.EncodeRune(dst[written:], charmap.Windows1252.DecodeByte(src[read]))
		read++
		r.used = true
	}
}
