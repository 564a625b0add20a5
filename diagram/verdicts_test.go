package diagram_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

func TestRecordedEllipseVerdicts(t *testing.T) {
	data, err := os.ReadFile("../../shared/data/euler/ellipse-verdicts.jsonl")
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("the recorded verdicts are not beside this checkout")
	}
	if err != nil || len(data) == 0 {
		t.Fatalf("read %d bytes: %v", len(data), err)
	}
	for line := range bytes.Lines(data) {
		var test struct {
			diagram.Drawing
			Expect struct {
				Wellformed bool
				Zones      [][]string
			}
		}
		if err := json.Unmarshal(line, &test); err != nil {
			t.Fatal(err)
		}
		d, err := diagram.New(test.Curves...)
		if (len(faultsOf(t, err)) == 0) != test.Expect.Wellformed {
			t.Errorf("%s: got %v, want wellformed = %v", test.Name, err, test.Expect.Wellformed)
		} else if err == nil && spell(d.Zones()) != spell(test.Expect.Zones) {
			t.Errorf("%s: zones = %v, want %v", test.Name, d.Zones(), test.Expect.Zones)
		}
	}
}
