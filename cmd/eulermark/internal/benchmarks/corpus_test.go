package benchmarks

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/layout"
)

// corpus holds others' data, which is not ours to ship. Without it these benchmarks are skipped.
const corpus = "../../../../../shared/data/euler"

// A line is a description or a drawing, as the diagram commands read and write them.
type line struct {
	diagram.Drawing
	Zones     []layout.Zone
	Reference *struct{} // present if the authors' own program has a result
	Error     string
	MS        float64
}

// A trial is a line of the corpus and what a command made of it.
type trial struct{ given, made line }

func named(part string) func(line) bool {
	return func(l line) bool { return strings.Contains(l.Name, part) }
}

func everyLine(line) bool { return true }

// runTrials times a diagram command on the chosen lines of a file, and reports the slowest line.
func runTrials(b *testing.B, file string, isChosen func(line) bool, args ...string) (trials []trial) {
	content, err := os.ReadFile(filepath.Join(corpus, file))
	if err != nil {
		b.Skipf("no corpus: %v", err)
	}
	var input, output []byte
	for text := range bytes.Lines(content) {
		var given line
		if must(b, json.Unmarshal(text, &given)); isChosen(given) {
			input, trials = append(input, text...), append(trials, trial{given: given})
		}
	}
	if len(trials) == 0 {
		b.Fatalf("%s has no such line", file)
	}
	for b.Loop() {
		command := testserver.New(b).Command(append([]string{"diagram"}, append(args, "-")...)...)
		command.Stdin = bytes.NewReader(input)
		output, _ = command.Output() // a line that fails says so itself
	}
	slowest, lines := 0.0, json.NewDecoder(bytes.NewReader(output))
	for i := range trials {
		must(b, lines.Decode(&trials[i].made))
		slowest = max(slowest, trials[i].made.MS)
	}
	b.ReportMetric(slowest, "slowest-ms")
	b.ReportMetric(float64(len(trials)), "inputs")
	return trials
}
