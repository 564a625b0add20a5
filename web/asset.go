package web

import (
	"crypto/sha256"
	"fmt"
	"strings"

	"github.com/gofiber/fiber/v2"
	"github.com/valyala/fasthttp"
)

// An asset is an embedded file or a form of a share, ready to be sent many times.
type asset struct {
	plain   []byte
	gzipped []byte
	etag    string
}

func newAsset(content []byte) asset {
	sum := sha256.Sum256(content)
	return asset{
		plain:   content,
		gzipped: fasthttp.AppendGzipBytes(nil, content),
		etag:    fmt.Sprintf(`"%x"`, sum[:12]),
	}
}

// send answers with the file, packed if the client takes that, or with 304 if the client has it.
func (file asset) send(c *fiber.Ctx) error {
	c.Set(fiber.HeaderETag, "W/"+file.etag) // weak, because both encodings share it
	c.Vary(fiber.HeaderAcceptEncoding)
	if strings.Contains(c.Get(fiber.HeaderIfNoneMatch), file.etag) {
		c.Status(fiber.StatusNotModified)
		return nil
	}
	if c.Get(fiber.HeaderAcceptEncoding) != "" && c.AcceptsEncodings("gzip") != "" && len(file.gzipped) < len(file.plain) {
		c.Set(fiber.HeaderContentEncoding, "gzip")
		return c.Send(file.gzipped)
	}
	return c.Send(file.plain)
}
