package staticfiles

import (
	"path"
	"strings"
	"sync"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/static"
	"github.com/eulermark/eulermark/web/internal/respond"
)

var embedded = sync.OnceValue(func() *Set { return New(static.Files) })

// assets holds each file that has been asked for, by its name.
var assets sync.Map

// URL returns a file's path in this build, after the server's root, which a browser may cache for good. A module's relative
// imports get addresses of the same build.
func URL(name string) string { return "/static/" + embedded().Edition + "/" + name }

// Serve answers a request for an embedded file.
func Serve(c *fiber.Ctx) error {
	name, caching := c.Params("*"), "no-cache"
	if rest, isEdition := strings.CutPrefix(name, embedded().Edition+"/"); isEdition {
		name, caching = rest, "public, max-age=31536000, immutable"
	}
	file, isReady := assets.Load(name)
	if !isReady {
		content, err := embedded().Read(name)
		if err != nil {
			return fiber.NewError(fiber.StatusNotFound, "There is no such file.")
		}
		file, _ = assets.LoadOrStore(name, respond.NewAsset(content))
	}
	c.Set(fiber.HeaderCacheControl, caching)
	c.Type(path.Ext(name), "utf-8")
	return file.(respond.Asset).Send(c)
}

// Imported returns the names of all modules that an embedded module imports.
func Imported(name string) []string { return embedded().Imported(name) }
