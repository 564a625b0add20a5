package importers

import (
	"context"

	"github.com/eulermark/eulermark/importers/internal/sample"
	"github.com/eulermark/eulermark/store"
)

// ImportSample adds some well-known links and a diagram of them to a library.
// Repeating it changes nothing.
func ImportSample(ctx context.Context, library *store.Library) (store.ImportReport, error) {
	return library.Import(ctx, sample.Batch(), store.ImportOptions{Source: "the sample"})
}
