package lenient

import (
	"bytes"
	"errors"
	"io"
	"regexp"
)

// sniffDepth reaches the keys of the entries in a list in the outermost object.
const sniffDepth = 3

// A bracket alone is not enough: a Markdown link starts with one too.
var opening = regexp.MustCompile(`^\s*(?:\{\s*["}]|\[\s*(?:\{|\]\s*$|(?:null|false|\d+)\s*,))`)

// Detect reports whether a file that begins with head is JSON that could hold bookmarks.
func Detect(head string) bool { return opening.MatchString(head) }

var errEnough = errors.New("seen enough")

// Sniff shows enough the path of each outer key, such as "roots", "[].href" or
// "bookmarks[].url", until it returns true, however far into the text that is.
// It gives the text again from its start.
func Sniff(text io.Reader, enough func(path string) bool) (io.Reader, error) {
	var seen bytes.Buffer
	err := newStream(io.TeeReader(text, &seen)).sniff("", 0, enough)
	if errors.Is(err, errEnough) {
		err = nil
	}
	return io.MultiReader(&seen, text), Explain(err, 0)
}

func (s *Stream) sniff(path string, depth int, enough func(string) bool) error {
	if depth == sniffDepth {
		return s.Skip()
	}
	return s.visit(func(key string) error {
		if path != "" {
			key = path + "." + key
		}
		if enough(key) {
			return errEnough
		}
		return s.sniff(key, depth+1, enough)
	}, func() error { return s.sniff(path+"[]", depth+1, enough) })
}
