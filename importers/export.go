package importers

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/lossless"
	"github.com/eulermark/eulermark/importers/internal/netscape"
	"github.com/eulermark/eulermark/store"
)

// writeBuffer keeps the writes of a large export few.
const writeBuffer = 64 << 10

// An Exporter writes libraries in one format.
type Exporter struct {
	Extension string // of a file's name, with its dot
	MediaType string

	name  string
	write func(io.Writer, bookfile.Library) error
}

var exporters = []Exporter{
	{name: "json", Extension: ".json", MediaType: "application/json", write: lossless.Write},
	{name: "netscape", Extension: ".html", MediaType: "text/html; charset=utf-8", write: netscape.Write},
}

// ExporterFor returns the exporter of "json" or "netscape". Any other format
// is refused with a *store.Error that lists the choices.
func ExporterFor(format string) (Exporter, error) {
	var names []string
	for _, exporter := range exporters {
		if exporter.name == format {
			return exporter, nil
		}
		names = append(names, exporter.name)
	}
	message := fmt.Sprintf("%q is not an export format; choose one of %s", format, strings.Join(names, ", "))
	return Exporter{}, &store.Error{Kind: store.Invalid, Field: "format", Message: message}
}

// Export streams one consistent state of a library, archived bookmarks included.
func (e Exporter) Export(ctx context.Context, library *store.Library, w io.Writer) error {
	buffered := bufio.NewWriterSize(w, writeBuffer)
	if err := library.Export(ctx, func(snapshot *store.Snapshot) error { return e.write(buffered, snapshot) }); err != nil {
		return err
	}
	return buffered.Flush()
}
