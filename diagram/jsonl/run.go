package jsonl

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"
)

var errFailedLines = errors.New("some lines failed")

// run decodes each line of r into an In, and writes a line with the fields of
// job's result, which must encode as a JSON object.
func run[In, Out any](r io.Reader, w io.Writer, job func(In) (Out, error)) error {
	lines := newLineReader(r)
	total, failed := 0, 0
	for {
		line, err := lines.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil && !errors.Is(err, errLineTooLong) {
			return fmt.Errorf("reading line %d: %w", lines.number, err)
		}
		total++
		name := nameOf(line)
		var fields []field
		if err == nil {
			fields, err = runLine(line, job)
		}
		if err != nil {
			failed++
			fields = []field{{"line", lines.number}, {"error", err.Error()}}
		}
		if err := writeObject(w, append([]field{{"name", name}}, fields...)); err != nil {
			return fmt.Errorf("writing the answer to line %d: %w", lines.number, err)
		}
	}
	if failed > 0 {
		return fmt.Errorf("%w: %d of %d", errFailedLines, failed, total)
	}
	return nil
}

func runLine[In, Out any](line []byte, job func(In) (Out, error)) ([]field, error) {
	var in In
	if err := decode(line, &in); err != nil {
		return nil, err
	}
	start := time.Now()
	out, err := job(in)
	if err != nil {
		return nil, err
	}
	elapsed := time.Since(start)
	fields, err := fieldsOf(out)
	if err != nil {
		return nil, fmt.Errorf("encoding the result: %w", err)
	}
	return append(fields, field{"ms", float64(elapsed.Microseconds()) / 1000}), nil
}

// decode words its errors in terms of the line, not of Go's types.
func decode(line []byte, into any) error {
	if line[0] != '{' {
		return errors.New("the line is not a JSON object")
	}
	err := json.Unmarshal(line, into)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("the field %q cannot hold a JSON %s", wrong.Field, wrong.Value)
	}
	if broken, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("the line is not valid JSON at byte %d: %w", broken.Offset, err)
	}
	return err
}

// nameOf returns a line's name, even if the line is broken further on.
func nameOf(line []byte) string {
	for key, value := range members(json.NewDecoder(bytes.NewReader(line))) {
		var name string
		if key == "name" && json.Unmarshal(value, &name) == nil {
			return name
		}
	}
	return ""
}
