package views

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io"
	"sync"

	"github.com/a-h/templ"

	"github.com/eulermark/eulermark/static"
	"github.com/eulermark/eulermark/store"
)

// offlineParts are what every offline file has in common.
type offlineParts struct{ style, script, policy string }

var loadOfflineParts = sync.OnceValues(func() (offlineParts, error) {
	var style []byte
	for _, name := range []string{"theme", "chips", "site-icon", "list", "offline"} {
		sheet, err := static.Files.ReadFile("css/" + name + ".css")
		if err != nil {
			return offlineParts{}, err
		}
		style = append(style, sheet...)
	}
	script, err := static.Files.ReadFile("js/offline.js")
	return offlineParts{
		style:  "<style>" + string(style) + "</style>",
		script: `<script type="module">` + string(script) + "</script>",
		policy: fmt.Sprintf("default-src 'none'; img-src data:; style-src %s; script-src %s; base-uri 'none'; form-action 'none'",
			hashSource(style), hashSource(script)),
	}, err
})

// hashSource is how a content security policy allows exactly this inline text.
func hashSource(text []byte) string {
	sum := sha256.Sum256(text)
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

// WriteOffline writes a share as one HTML file that loads nothing.
func WriteOffline(w io.Writer, shared *store.Shared, picture templ.Component) error {
	parts, err := loadOfflineParts()
	if err != nil {
		return err
	}
	return offlinePage(shared, picture, parts).Render(context.Background(), w)
}
