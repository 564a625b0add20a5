package web

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"net/http"
	"path"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/payload"
)

func squarePNG(t testing.TB, side int) []byte {
	square := image.NewNRGBA(image.Rect(0, 0, side, side))
	draw.Draw(square, square.Rect, image.NewUniform(color.NRGBA{R: 200, A: 255}), image.Point{}, draw.Src)
	var file bytes.Buffer
	must(t, png.Encode(&file, square))
	return file.Bytes()
}

// giveIcon gives the site of one of an account's bookmarks an icon.
func (ts *testServer) giveIcon(name, url string) {
	icon, err := store.ReadIcon(squarePNG(ts.t, 16))
	must(ts.t, err)
	kept, err := ts.store.Library(ts.accountNamed(name).ID).SaveFetchedIcons(ts.t.Context(), store.FetchedIcon{URL: url, Icon: icon})
	if must(ts.t, err); kept != 1 {
		ts.t.Fatalf("the icon of %s was not kept", url)
	}
}

// iconKeys returns the owner's key and the share's for the icon of a share's first link.
func (ts *testServer) iconKeys(share string) (own, shared string) {
	var data payload.Shared
	ts.stranger().get(share + "/data").expect(http.StatusOK).decode(&data)
	keys, err := ts.store.Library(ts.accountNamed("owner").ID).IconKeys(ts.t.Context())
	must(ts.t, err)
	return keys.Of(data.Bookmarks[0].URL), strings.TrimSuffix(path.Base(data.Bookmarks[0].Icon), ".png")
}
