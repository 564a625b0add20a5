package charset

import (
	"io"
	"strings"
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

// ReadAll gives all of a text, without the second copy that io.ReadAll would cost.
func ReadAll(text io.Reader) (string, error) {
	var all strings.Builder
	_, err := io.Copy(&all, text)
	return all.String(), err
}
