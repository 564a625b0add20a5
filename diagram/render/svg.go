package render

import (
	"errors"
	"io"
)

// SVG writes p as SVG.
func SVG(w io.Writer, p Picture) error { return errors.ErrUnsupported }

// PNG writes p as PNG.
func PNG(w io.Writer, p Picture, width, height int) error { return errors.ErrUnsupported }
