package shares

import (
	"cmp"
	"context"
	"encoding/json"
	"io"
	"mime"
	"strings"
	"unicode"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/respond"
	"github.com/eulermark/eulermark/web/internal/views"
)

const fileNameLength = 60 // characters: within every file system's limit, in any script

// source is all that a share's file is made from. It gives no access to the owner's library.
type source struct {
	shared  *store.Shared
	path    string         // of the share's page; empty for the owner's own files
	address string         // the absolute URL of the share's page
	reader  views.PageInfo // without a name unless the page is for someone who is logged in
}

// Format is one kind of file that a share can be sent as.
type Format struct {
	name         string // tells it from the others in the cache
	mediaType    string
	download     string // the extension of the file's name, if it is to be saved and not shown
	shown        string // the extension of the file's name, if it is shown but may be saved
	namesAddress bool   // the file holds the share's address
	isCheap      bool   // an open page fetches it after every change, so rendering it is not limited
	write        func(context.Context, io.Writer, source) error
}

// The formats of a share, apart from those of exportFormat.
var (
	pageFormat  = Format{name: "page", mediaType: fiber.MIMETextHTMLCharsetUTF8, namesAddress: true, write: pageWriter(false)}
	embedFormat = Format{name: "embed", mediaType: fiber.MIMETextHTMLCharsetUTF8, namesAddress: true, write: pageWriter(true)}
	Data        = Format{name: "data", mediaType: fiber.MIMEApplicationJSON, isCheap: true, write: writeData}
	Feed        = Format{name: "feed", mediaType: "application/atom+xml; charset=utf-8", namesAddress: true, write: writeFeed}

	SVG     = Format{name: "svg", mediaType: svgType, shown: ".svg", write: writeSVG}
	PNG     = Format{name: "png", mediaType: pngType, shown: ".png", write: pngWriter(slideWidth, slideHeight)}
	Preview = Format{name: "preview", mediaType: pngType, write: pngWriter(previewWidth, previewHeight)}
	Offline = Format{name: "offline", mediaType: fiber.MIMETextHTMLCharsetUTF8, download: ".html", write: writeOfflineFile}
)

func exportFormat(name string) (Format, error) {
	exporter, err := importers.ExporterFor(name)
	return Format{
		name: "export " + name, mediaType: exporter.MediaType, download: exporter.Extension,
		write: func(_ context.Context, w io.Writer, from source) error { return exporter.ExportShared(from.shared, w) },
	}, err
}

func pageWriter(isEmbed bool) func(context.Context, io.Writer, source) error {
	return func(ctx context.Context, w io.Writer, from source) error {
		view := views.VisitorView{Shared: from.shared, Address: from.address, Picture: inlinePicture(from.shared), IsEmbed: isEmbed, Reader: from.reader}
		return views.VisitorPage(view).Render(ctx, w)
	}
}

func writeData(_ context.Context, w io.Writer, from source) error {
	return json.NewEncoder(w).Encode(payload.SharedOf(from.shared, from.path))
}

func writeOfflineFile(_ context.Context, w io.Writer, from source) error {
	return views.WriteOffline(w, from.shared, inlinePicture(from.shared))
}

// send answers with a file of this format, or with 304 if the client has it.
func (format Format) send(c *fiber.Ctx, shared *store.Shared, file respond.Asset) error {
	if format.mediaType == svgType {
		respond.SandboxPicture(c)
	}
	c.Set(fiber.HeaderContentType, format.mediaType)
	if extension := cmp.Or(format.download, format.shown); extension != "" {
		disposition := "inline"
		if format.download != "" {
			disposition = "attachment"
		}
		c.Set(fiber.HeaderContentDisposition, mime.FormatMediaType(disposition, map[string]string{"filename": fileName(shared.Name) + extension}))
	}
	return file.Send(c)
}

// fileName joins a title's words with hyphens.
func fileName(title string) string {
	words := strings.FieldsFunc(title, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number) })
	name := []rune(strings.Join(words, "-"))
	return cmp.Or(string(name[:min(len(name), fileNameLength)]), "diagram")
}
