package charset

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/gogs/chardet"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	// declarationReach is how far into a file a declaration counts, as in HTML.
	declarationReach = 1024
	// validPerStray keeps apart UTF-8 with a few damaged letters and the
	// two-byte code pages, where up to a third of the pairs pass for UTF-8.
	validPerStray = 2
)

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)

	// UTF-32 comes first, because one of its marks begins with UTF-16's.
	marks = []struct {
		bytes    string
		encoding encoding.Encoding
	}{
		{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xef\xbb\xbf", unicode.UTF8},
		{"\xff\xfe", utf16LE},
		{"\xfe\xff", utf16BE},
	}

	declaration = regexp.MustCompile(`(?i)<(?:meta\s[^<>]*charset|\?xml\s[^<>]*encoding)\s*=\s*["']?([\w.:-]+)`)
)

// byMark gives the encoding that the first bytes settle, and the length of
// their byte-order mark. Every format begins with ASCII, so UTF-16 shows
// itself by its zeros even without one.
func byMark(head []byte) (encoding.Encoding, int) {
	for _, mark := range marks {
		if bytes.HasPrefix(head, []byte(mark.bytes)) {
			return mark.encoding, len(mark.bytes)
		}
	}
	switch {
	case len(head) < 4:
		return nil, 0
	case head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0:
		return utf16LE, 0
	case head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0:
		return utf16BE, 0
	}
	return nil, 0
}

// byDeclaration gives the code page that an HTML or XML file names. A claim
// to be Unicode adds nothing to what the bytes show.
func byDeclaration(head []byte) encoding.Encoding {
	match := declaration.FindSubmatch(head[:min(len(head), declarationReach)])
	if match == nil {
		return nil
	}
	declared, err := htmlindex.Get(string(match[1]))
	if err != nil || declared == encoding.Replacement || strings.HasPrefix(nameOf(declared), "utf-") {
		return nil
	}
	return declared
}

// hidesInASCII reports whether an encoding writes other scripts in 7-bit bytes.
func hidesInASCII(e encoding.Encoding) bool { return e != nil && nameOf(e) == "iso-2022-jp" }

func nameOf(e encoding.Encoding) string {
	name, err := htmlindex.Name(e)
	if err != nil {
		return ""
	}
	return name
}

func mostlyUTF8(sample []byte) bool {
	valid, stray := 0, 0
	for utf8.FullRune(sample) {
		letter, size := utf8.DecodeRune(sample)
		if size > 1 {
			valid++
		} else if letter == utf8.RuneError {
			stray++
		}
		sample = sample[size:]
	}
	return valid >= validPerStray*stray
}

// byLetters guesses a code page, and gives nil for Western text, which the
// repairer reads. Only the words that are not ASCII are weighed: markup and
// addresses would make every file look English.
func byLetters(sample []byte) (encoding.Encoding, string) {
	var words []byte
	for word := range bytes.FieldsFuncSeq(sample, func(r rune) bool { return strings.ContainsRune(" \t\r\n<>\",", r) }) {
		if slices.ContainsFunc(word, isHigh) {
			words = append(append(words, word...), ' ')
		}
	}
	if isLatin(words) {
		return nil, ""
	}
	results, err := chardet.NewTextDetector().DetectAll(words)
	if err != nil {
		return nil, ""
	}
	for _, result := range results {
		guess, err := htmlindex.Get(strings.Replace(result.Charset, "GB-", "GB", 1))
		if err == nil && guess != encoding.Replacement && !strings.HasPrefix(nameOf(guess), "utf-") && canDecode(guess, words) {
			return guess, nameOf(guess)
		}
	}
	return nil, ""
}

// isLatin reports whether most high bytes stand alone, as accents do; in
// other scripts they make up whole words.
func isLatin(words []byte) bool {
	high, paired := 0, 0
	for i, b := range words {
		if isHigh(b) {
			high++
			if i > 0 && isHigh(words[i-1]) {
				paired++
			}
		}
	}
	return paired*3 <= high
}

// canDecode rules out a guess under which some bytes are no letter at all. The
// last does not count, since the sample may end inside it.
func canDecode(guess encoding.Encoding, words []byte) bool {
	text, err := guess.NewDecoder().Bytes(words)
	return err == nil && !bytes.ContainsRune(bytes.TrimRight(text, " \ufffd"), utf8.RuneError)
}
