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
	"github.com/eulermark/eulermark/importers/internal/writers"
	"github.com/eulermark/eulermark/store"
)

// writeBuffer keeps the writes of a large export few.
const writeBuffer = 64 << 10

// An Exporter writes libraries in one format.
type Exporter struct {
	Extension string // of a file's name, with its dot
	MediaType string

	name          string
	write         func(io.Writer, bookfile.Library) error
	writeZones    func(io.Writer, bookfile.Library) error // nil if the format has no folders
	writeTree     func(io.Writer, bookfile.Library) error // likewise
	isTree        bool                                    // write is writeTree
	spellTag      func(string) string                     // nil if it holds any tag
	losses        []writers.Loss
	holdsDiagrams bool
	holdsIcons    bool
}

// ExportOptions says what to export, and how. Its zero value takes the whole library.
type ExportOptions struct {
	Filter  store.BookmarkFilter // as store.Library.Export reads it
	Folders string               // "tree" files the links in the library's folders, "zones" by the zones of the filter's diagram; "" and "none" do not
}

// ExportReport says what an export holds.
type ExportReport struct {
	Count   int      `json:"count"`   // of bookmarks
	Changes []string `json:"changes"` // a sentence for each thing that the format could not hold as it is
}

var exporters = []Exporter{
	{name: "json", Extension: ".json", MediaType: "application/json", write: lossless.Write, holdsDiagrams: true, holdsIcons: true},
	{
		name: "netscape", Extension: ".html", MediaType: "text/html; charset=utf-8",
		write: netscape.Write, writeZones: netscape.WriteFolders, writeTree: netscape.WriteTree, holdsIcons: true,
	},
	{
		name: "pinboard-json", Extension: ".json", MediaType: "application/json", write: writers.PinboardJSON,
		spellTag: writers.OneWord, losses: []writers.Loss{writers.OwnNotes, writers.ArchivedMark, writers.ModifiedDate},
	},
	{
		name: "pinboard-xml", Extension: ".xml", MediaType: "application/xml", write: writers.PinboardXML,
		spellTag: writers.OneWord, losses: []writers.Loss{writers.OwnNotes, writers.ArchivedMark, writers.ModifiedDate, writers.XMLControls},
	},
	{
		name: "xbel", Extension: ".xbel", MediaType: "application/xml", write: writers.XBEL,
		spellTag: writers.XMLSafe, losses: []writers.Loss{writers.XMLControls},
	},
	{name: "csv", Extension: ".csv", MediaType: "text/csv; charset=utf-8", write: writers.CSV},
	{name: "markdown", Extension: ".md", MediaType: "text/markdown; charset=utf-8", write: writers.Markdown, losses: []writers.Loss{writers.ModifiedDate}},
}

// ExporterFor returns the exporter of "json", "netscape", "pinboard-json",
// "pinboard-xml", "xbel", "csv" or "markdown". Any other format is refused with
// a *store.Error that lists the choices.
func ExporterFor(format string) (Exporter, error) {
	var names []string
	for _, exporter := range exporters {
		if exporter.name == format {
			return exporter, nil
		}
		names = append(names, exporter.name)
	}
	return Exporter{}, badExportOption("format", "%q is not an export format; choose one of %s", format, strings.Join(names, ", "))
}

// Export streams one consistent state of a library, or of a part of it. Bad options are refused before anything is written.
func (e Exporter) Export(ctx context.Context, library *store.Library, options ExportOptions, w io.Writer) (report ExportReport, err error) {
	switch {
	case options.Folders == "" || options.Folders == "none":
	case options.Folders != "zones" && options.Folders != "tree":
		return report, badExportOption("folders", "%q is not a choice of folders; choose tree, zones or none", options.Folders)
	case e.writeZones == nil:
		return report, badExportOption("folders", "only the format netscape has folders")
	case options.Folders == "tree":
		e.write, e.isTree, e.losses = e.writeTree, true, writers.InBrowsers
	case options.Filter.Diagram == 0:
		return report, badExportOption("folders", "folders are made from a diagram's zones, so name a diagram")
	default:
		e.write = e.writeZones
	}
	err = library.Export(ctx, options.Filter, func(snapshot *store.Snapshot) (err error) {
		report, err = e.export(snapshot, w)
		return err
	})
	return report, err
}

func (e Exporter) export(library bookfile.Library, w io.Writer) (ExportReport, error) {
	fitted, err := e.fit(library)
	if err != nil {
		return ExportReport{}, err
	}
	buffered := bufio.NewWriterSize(w, writeBuffer)
	if err := e.write(buffered, fitted); err != nil {
		return ExportReport{}, err
	}
	return fitted.report(), buffered.Flush()
}

func badExportOption(field, format string, args ...any) error {
	return &store.Error{Kind: store.Invalid, Field: field, Message: fmt.Sprintf(format, args...)}
}
