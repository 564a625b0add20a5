package web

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
)

const fileNameLength = 60 // characters: within every file system's limit, in any script

// A visit is all that a shared form is made from. It leads to no library.
type visit struct {
	shared  *store.Shared
	address string   // the absolute URL of the share's page
	reader  pageInfo // zero unless the page is for someone who is logged in
}

// A sharedForm is one way to give out a shared view.
type sharedForm struct {
	name         string // tells it from the others in the cache
	mediaType    string
	download     string // the extension of the file's name, if it is to be saved and not shown
	namesAddress bool   // it depends on the visit's address
	isCheap      bool   // an open page fetches it after every change, so making it is not rationed
	write        func(context.Context, io.Writer, visit) error
}

var (
	pageForm  = sharedForm{name: "page", mediaType: fiber.MIMETextHTMLCharsetUTF8, namesAddress: true, write: pageWriter(false)}
	embedForm = sharedForm{name: "embed", mediaType: fiber.MIMETextHTMLCharsetUTF8, namesAddress: true, write: pageWriter(true)}
	dataForm  = sharedForm{name: "data", mediaType: fiber.MIMEApplicationJSON, isCheap: true, write: writeData}
	feedForm  = sharedForm{name: "feed", mediaType: "application/atom+xml; charset=utf-8", namesAddress: true, write: writeFeed}

	svgForm     = sharedForm{name: "svg", mediaType: svgType, write: writeSVG}
	pngForm     = sharedForm{name: "png", mediaType: pngType, write: pngWriter(slideWidth, slideHeight)}
	previewForm = sharedForm{name: "preview", mediaType: pngType, write: pngWriter(previewWidth, previewHeight)}
	offlineForm = sharedForm{name: "offline", mediaType: fiber.MIMETextHTMLCharsetUTF8, download: ".html", write: writeOfflineFile}
)

func exportForm(format string) (sharedForm, error) {
	exporter, err := importers.ExporterFor(format)
	return sharedForm{
		name: "export " + format, mediaType: exporter.MediaType, download: exporter.Extension,
		write: func(_ context.Context, w io.Writer, v visit) error { return exporter.ExportShared(v.shared, w) },
	}, err
}

func pageWriter(isEmbed bool) func(context.Context, io.Writer, visit) error {
	return func(ctx context.Context, w io.Writer, v visit) error {
		view := visitorView{Shared: v.shared, Address: v.address, Picture: inlinePicture(v.shared), IsEmbed: isEmbed, Reader: v.reader}
		return visitorPage(view).Render(ctx, w)
	}
}

func writeData(_ context.Context, w io.Writer, v visit) error {
	return json.NewEncoder(w).Encode(sharedToJSON(v.shared))
}

func writeOfflineFile(_ context.Context, w io.Writer, v visit) error {
	return writeOffline(w, v.shared, inlinePicture(v.shared))
}

// send answers with a file of this form, or with 304 if the client has it.
func (form sharedForm) send(c *fiber.Ctx, shared *store.Shared, file asset) error {
	if form.mediaType == svgType {
		sandboxPicture(c)
	}
	c.Set(fiber.HeaderContentType, form.mediaType)
	if form.download != "" {
		c.Set(fiber.HeaderContentDisposition, mime.FormatMediaType("attachment", map[string]string{"filename": fileName(shared.Name) + form.download}))
	}
	return file.send(c)
}

// fileName joins a title's words with hyphens.
func fileName(title string) string {
	words := strings.FieldsFunc(title, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number) })
	name := []rune(strings.Join(words, "-"))
	return cmp.Or(string(name[:min(len(name), fileNameLength)]), "diagram")
}
