package charset

import (
	"io"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/headroom"
)

// Windows programs that write CR LF to a text stream end up with CR CR LF.
var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// WithLF ends every line with a line feed alone.
func WithLF(text string) string {
	if !strings.Contains(text, "\r") {
		return text
	}
	return lineEnds.Replace(text)
}

// Sized is a text whose size is about known, which lets ReadAll take its memory in one piece.
type Sized struct {
	io.Reader
	Size int64
}

// ReadAll gives all of a text, without the second copy that io.ReadAll would cost.
func ReadAll(text io.Reader) (string, error) {
	var all strings.Builder
	if sized, ok := text.(Sized); ok {
		const copies = 2 // mending line ends makes another
		if err := headroom.ToRead(copies * sized.Size); err != nil {
			return "", err
		}
		all.Grow(int(sized.Size))
	}
	_, err := io.Copy(&all, text)
	return all.String(), err
}
