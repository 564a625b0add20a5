package web

import (
	"io/fs"
	"path"
	"sync"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/static"
)

// assets maps the name of each embedded file to a function that prepares it once.
var assets = sync.OnceValues(func() (map[string]func() asset, error) {
	byName := map[string]func() asset{}
	err := fs.WalkDir(static.Files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := static.Files.ReadFile(name)
		byName[name] = sync.OnceValue(func() asset { return newAsset(content) })
		return err
	})
	return byName, err
})

func (s *Server) staticShow(c *fiber.Ctx) error {
	byName, err := assets()
	if err != nil {
		return err
	}
	name := c.Params("*")
	prepare, found := byName[name]
	if !found {
		return fiber.NewError(fiber.StatusNotFound, "There is no such file.")
	}
	// Modules import each other by plain names, so the browser must ask each time whether its copy is current.
	c.Set(fiber.HeaderCacheControl, "no-cache")
	c.Type(path.Ext(name), "utf-8")
	return prepare().send(c)
}
