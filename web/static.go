package web

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"path"
	"strings"
	"sync"

	"github.com/gofiber/fiber/v2"
	"github.com/valyala/fasthttp"

	"github.com/eulermark/eulermark/static"
)

// An asset is an embedded file, ready to be sent.
type asset struct {
	plain   []byte
	gzipped []byte
	etag    string
}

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

func newAsset(content []byte) asset {
	sum := sha256.Sum256(content)
	return asset{
		plain:   content,
		gzipped: fasthttp.AppendGzipBytes(nil, content),
		etag:    fmt.Sprintf(`"%x"`, sum[:12]),
	}
}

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
	file := prepare()

	// Modules import each other by plain names, so the browser must ask each time whether its copy is current.
	c.Set(fiber.HeaderCacheControl, "no-cache")
	c.Set(fiber.HeaderETag, "W/"+file.etag) // weak, because both encodings share it
	c.Vary(fiber.HeaderAcceptEncoding)
	if strings.Contains(c.Get(fiber.HeaderIfNoneMatch), file.etag) {
		c.Status(fiber.StatusNotModified)
		return nil
	}
	c.Type(path.Ext(name), "utf-8")
	if c.Get(fiber.HeaderAcceptEncoding) != "" && c.AcceptsEncodings("gzip") != "" && len(file.gzipped) < len(file.plain) {
		c.Set(fiber.HeaderContentEncoding, "gzip")
		return c.Send(file.gzipped)
	}
	return c.Send(file.plain)
}
