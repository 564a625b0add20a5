package jsonl

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
)

// maxLineBytes holds a drawing of a million points, and keeps a file that has no
// line breaks from filling memory.
const maxLineBytes = 64 << 20

var errLineTooLong = fmt.Errorf("the line is longer than %d MiB", maxLineBytes>>20)

type lineReader struct {
	source *bufio.Reader
	number int // of the line last read, from 1
}

func newLineReader(r io.Reader) *lineReader { return &lineReader{source: bufio.NewReader(r)} }

// next returns the next line that is not blank, trimmed, or io.EOF. With
// errLineTooLong it returns the line's start, and reading can go on.
func (l *lineReader) next() ([]byte, error) {
	for {
		l.number++
		line, err := l.read()
		// Joined files have a byte order mark at the start of any line.
		line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\uFEFF")))
		switch {
		case len(line) > 0 && errors.Is(err, io.EOF):
			return line, nil
		case len(line) > 0 || err != nil:
			return line, err
		}
	}
}

func (l *lineReader) read() ([]byte, error) {
	var line []byte
	for {
		part, err := l.source.ReadSlice('\n')
		if len(line) <= maxLineBytes {
			line = append(line, part...)
		}
		switch {
		case errors.Is(err, bufio.ErrBufferFull):
		case len(line) > maxLineBytes && (err == nil || errors.Is(err, io.EOF)):
			return line, errLineTooLong
		default:
			return line, err
		}
	}
}
