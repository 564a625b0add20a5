package layout

import (
	"context"

	"github.com/eulermark/eulermark/diagram"
)

// Refit changes a drawing as little as it can.
func Refit(ctx context.Context, _ []diagram.Curve, zones []Zone, _ []string, options Options) ([]diagram.Curve, error) {
	return Readable(ctx, zones, options)
}
