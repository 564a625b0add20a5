package web

import (
	"path"
	"strings"
	"sync"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/static"
	"github.com/eulermark/eulermark/web/internal/staticfiles"
)

var staticFiles = sync.OnceValue(func() *staticfiles.Set { return staticfiles.New(static.Files) })

// staticAssets holds each file that has been asked for, by its name.
var staticAssets sync.Map

// staticURL names this edition of a file, which a browser keeps without asking again. The files
// that a module imports by relative names get the same edition.
func staticURL(name string) string { return "/static/" + staticFiles().Edition + "/" + name }

func (s *Server) staticShow(c *fiber.Ctx) error {
	name, caching := c.Params("*"), "no-cache"
	if rest, isEdition := strings.CutPrefix(name, staticFiles().Edition+"/"); isEdition {
		name, caching = rest, "public, max-age=31536000, immutable"
	}
	file, isReady := staticAssets.Load(name)
	if !isReady {
		content, err := staticFiles().Read(name)
		if err != nil {
			return fiber.NewError(fiber.StatusNotFound, "There is no such file.")
		}
		file, _ = staticAssets.LoadOrStore(name, newAsset(content))
	}
	c.Set(fiber.HeaderCacheControl, caching)
	c.Type(path.Ext(name), "utf-8")
	return file.(asset).send(c)
}
