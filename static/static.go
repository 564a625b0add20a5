// Package static holds the browser's ES modules, style sheets and icon.
package static

import "embed"

// Files has icon.svg, manifest.json and the folders css, icons and js, as they are served under /static/.
//
//go:embed icon.svg manifest.json css icons js
var Files embed.FS
