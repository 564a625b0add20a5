package respond

import (
	"crypto/sha256"
	"fmt"
	"strings"

	"github.com/gofiber/fiber/v2"
	"github.com/valyala/fasthttp"
)

// Asset is a file in memory with its compressed copy and ETag, ready to be sent many times.
type Asset struct {
	Plain   []byte
	Gzipped []byte
	etag    string
}

// NewAsset compresses and hashes content.
func NewAsset(content []byte) Asset {
	sum := sha256.Sum256(content)
	return Asset{
		Plain:   content,
		Gzipped: fasthttp.AppendGzipBytes(nil, content),
		etag:    fmt.Sprintf(`"%x"`, sum[:12]),
	}
}

// Send answers with the file, compressed if the client accepts that, or with 304 if the client has it.
func (file Asset) Send(c *fiber.Ctx) error {
	c.Set(fiber.HeaderETag, "W/"+file.etag) // weak, because both encodings share it
	c.Vary(fiber.HeaderAcceptEncoding)
	if strings.Contains(c.Get(fiber.HeaderIfNoneMatch), file.etag) {
		c.Status(fiber.StatusNotModified)
		return nil
	}
	if c.Get(fiber.HeaderAcceptEncoding) != "" && c.AcceptsEncodings("gzip") != "" && len(file.Gzipped) < len(file.Plain) {
		c.Set(fiber.HeaderContentEncoding, "gzip")
		return c.Send(file.Gzipped)
	}
	return c.Send(file.Plain)
}
