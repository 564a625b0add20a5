// Package static holds the browser's ES modules, style sheets and icon.
package static

import "embed"

// Files has icon.svg and the folders css and js, as they are served under /static/.
//
//go:embed icon.svg css js
var Files embed.FS
