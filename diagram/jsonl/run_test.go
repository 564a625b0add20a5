package jsonl

import (
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"
)

type number struct {
	Name string `json:"name"`
	N    int    `json:"n"`
}

func double(in number) (number, error) {
	if in.N < 0 {
		return number{}, errors.New("negative")
	}
	return number{N: 2 * in.N}, nil
}

func withoutTimes(output string) string {
	return regexp.MustCompile(`"ms":[0-9.]+`).ReplaceAllString(output, `"ms":0`)
}

func TestRunAnswersEveryLine(t *testing.T) {
	const good = `{"name":"a","n":2,"ms":0}` + "\n"
	for _, test := range []struct{ name, input, want string }{
		{"nothing", "", ""},
		{"no final line break", `{"name":"a","n":1}`, good},
		{"marks, blanks and unknown fields", "\uFEFF\r\n \n\uFEFF" + `{"x":[{}],"n":1,"name":"a"}` + "\r\n\n", good},
		{"long line", `{"name":"a","n":1,"x":"` + strings.Repeat("x", 1<<20) + `"}`, good},
		{"failed job", `{"name":"b","n":-1}` + "\n" + `{"name":"a","n":1}`, `{"name":"b","line":1,"error":"negative"}` + "\n" + good},
		{"not an object", "\nnull", `{"name":"","line":2,"error":"the line is not a JSON object"}` + "\n"},
		{"wrong type", `{"n":"x","name":"b"}`, `{"name":"b","line":1,"error":"the field \"n\" cannot hold a JSON string"}` + "\n"},
		{"cut short", `{"name":"b","n":`, `{"name":"b","line":1,"error":"the line is not valid JSON at byte 16: unexpected end of JSON input"}` + "\n"},
		{
			"endless line", `{"name":"b","x":1}` + strings.Repeat("x", maxLineBytes) + "\n" + `{"name":"a","n":1}`,
			`{"name":"b","line":1,"error":"the line is longer than 64 MiB"}` + "\n" + good,
		},
	} {
		var output strings.Builder
		err := run(strings.NewReader(test.input), &output, double)
		if got := withoutTimes(output.String()); got != test.want {
			t.Errorf("%s: wrote %s, want %s", test.name, got, test.want)
		}
		if failed := strings.Contains(test.want, `"error"`); failed != errors.Is(err, errFailedLines) || !failed && err != nil {
			t.Errorf("%s: returned %v", test.name, err)
		}
	}
}

func TestRunStopsWhenAStreamFails(t *testing.T) {
	if err := run(iotest.ErrReader(io.ErrNoProgress), io.Discard, double); !errors.Is(err, io.ErrNoProgress) {
		t.Errorf("reading: got %v", err)
	}
	reader, writer := io.Pipe()
	_ = reader.Close()
	if err := run(strings.NewReader("{}"), writer, double); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("writing: got %v", err)
	}
}

func TestRunRefusesAResultThatIsNoObject(t *testing.T) {
	var output strings.Builder
	err := run(strings.NewReader("{}"), &output, func(number) (int, error) { return 1, nil })
	if !errors.Is(err, errFailedLines) || !strings.Contains(output.String(), "not a JSON object") {
		t.Errorf("wrote %s, returned %v", &output, err)
	}
}
