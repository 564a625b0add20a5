package benchmarks

import (
	"testing"

	"github.com/eulermark/eulermark/diagram/metrics"
)

func BenchmarkTidy(b *testing.B) {
	b.Run("smooth", func(b *testing.B) { tidyTrials(b, "smooth", everyLine) })
	b.Run("unseen/freehand", func(b *testing.B) { tidyUnseen(b, freehandDrawings()) })
	b.Run("unseen/exact", func(b *testing.B) { tidyUnseen(b, exactLayouts(b)) })
	for _, method := range []string{"force", "climb", "random"} {
		for _, sets := range []string{"3sets", "4sets", "5sets"} {
			b.Run(method+"/"+sets, func(b *testing.B) { tidyTrials(b, method, named("EulerForce_"+sets)) })
		}
	}
}

func tidyTrials(b *testing.B, method string, isChosen func(line) bool) {
	trials := runTrials(b, "smoothing.jsonl", isChosen, "tidy", "--method="+method)
	var roundness, before, after float64
	for _, t := range trials {
		if t.made.Error != "" {
			b.Fatalf("%s: %s", t.made.Name, t.made.Error)
		}
		roundness += 100 * metrics.Quotient(t.made.Curves)
		before, after = before+score(b, t.given), after+score(b, t.made)
	}
	b.ReportMetric(roundness/float64(len(trials)), "%round")
	if method == "climb" || method == "random" {
		b.ReportMetric(before/float64(len(trials)), "score-before")
		b.ReportMetric(after/float64(len(trials)), "score-after")
	}
}

func score(b *testing.B, l line) float64 {
	measured, err := metrics.Measure(l.Curves)
	must(b, err)
	return measured.Score
}
