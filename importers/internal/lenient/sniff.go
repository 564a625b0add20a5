package lenient

import (
	"bytes"
	"errors"
	"io"
	"regexp"
)

const (
	// sniffDepth reaches the keys of an object in an entry of a list in the outermost object.
	sniffDepth = 4
	// What is sniffed is held until it is read, so these end the search.
	sniffKeys  = 1000
	sniffBytes = 16 << 20
)

// A bracket alone is not enough: a Markdown link starts with one too.
var opening = regexp.MustCompile(`^\s*(?:\{\s*["}]|(?:\[\s*)+(?:\{|\]\s*$|(?:null|false|\d+|"[^"\n]*")\s*,|"[^"\n]*"\s*\]\s*(?:$|[,\]])))`)

// Detect reports whether a file that begins with head is JSON that could hold bookmarks.
func Detect(head string) bool { return opening.MatchString(head) }

var errEnough = errors.New("seen enough")

// Sniff shows enough the path of each of the first outer keys, such as "roots", "[].href"
// or "bookmarks[].url", until it returns true. It gives the text again from its
// start. A fault in the text is left to its reader, which may save what comes before it.
func Sniff(text io.Reader, enough func(path string) bool) (io.Reader, error) {
	var seen bytes.Buffer
	keys := 0
	err := newStream(io.TeeReader(io.LimitReader(text, sniffBytes), &seen)).sniff("", 0, func(path string) bool {
		keys++
		return enough(path) || keys == sniffKeys
	})
	if errors.Is(err, errEnough) || isCutOff(err) || syntaxFault(err) != nil {
		err = nil
	}
	return io.MultiReader(&seen, text), err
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
