package jsonl

import (
	"context"
	"errors"
	"io"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/layout"
)

type description struct {
	Zones []layout.Zone `json:"zones"`
}

type drawing struct {
	Curves []diagram.Curve `json:"curves"`
}

// A Drawer turns a description into curves, as [layout.Exact] and [layout.Readable] do.
type Drawer func(context.Context, []layout.Zone, layout.Options) ([]diagram.Curve, error)

// Layout reads descriptions and writes a drawing of each. One that cannot be
// drawn is a failed line. Once ctx is cancelled, Layout writes no
// more and returns an error that wraps ctx's.
func Layout(ctx context.Context, r io.Reader, w io.Writer, draw Drawer) error {
	return run(r, untilCancelled{ctx.Err, w}, func(d description) (drawing, error) {
		if d.Zones == nil {
			return drawing{}, errors.New(`the line is not a description: it has no "zones"`)
		}
		curves, err := draw(ctx, d.Zones, layout.Options{})
		return drawing{curves}, err
	})
}

// untilCancelled is a writer that fails once its work is called off, which ends a run.
type untilCancelled struct {
	err func() error
	w   io.Writer
}

func (u untilCancelled) Write(p []byte) (int, error) {
	if err := u.err(); err != nil {
		return 0, err
	}
	return u.w.Write(p)
}
