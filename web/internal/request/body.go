package request

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"
)

// Limits on request bodies, in bytes.
const (
	FormLimit   = 16 << 10 // for the forms that need no login
	JSONLimit   = 8 << 20  // the ids of a million bookmarks
	UploadLimit = 1 << 30  // exports with embedded icons run to hundreds of megabytes
)

// isUpload reports whether the request is for the one route that streams its body, from UploadBody.
func isUpload(c *fiber.Ctx) bool {
	return c.Method() == fiber.MethodPost && strings.TrimRight(c.Path(), "/") == "/api/imports"
}

// UploadBody returns the body of an upload. Reading fails with a *fiber.Error
// if the body is too large, stalls or is cut short.
func UploadBody(c *fiber.Ctx) io.Reader {
	return newBodyReader(c, UploadLimit)
}

func connectionOf(c *fiber.Ctx) *lingeringConn {
	if conn, ok := c.Context().Conn().(*lingeringConn); ok {
		return conn
	}
	return &lingeringConn{Conn: c.Context().Conn()} // under Fiber's App.Test
}

// HasBody reports whether the request announces a body.
func HasBody(c *fiber.Ctx) bool {
	const chunked = -1
	length := c.Request().Header.ContentLength()
	return length > 0 || length == chunked
}

// CloseAfterUnreadBody keeps a refused body from holding the connection while fasthttp reads it to its end.
func CloseAfterUnreadBody(c *fiber.Ctx) error {
	if HasBody(c) {
		defer func() {
			if !IsBuffered(c) {
				c.Context().SetConnectionClose()
				connectionOf(c).shouldLinger.Store(true)
			}
		}()
	}
	return c.Next()
}

// BufferBody reads the body into memory. Fiber's own accessors would read a stream without limit.
func BufferBody(limit int64) fiber.Handler {
	return func(c *fiber.Ctx) error {
		if !HasBody(c) {
			return c.Next()
		}
		if encoding := c.Get(fiber.HeaderContentEncoding); encoding != "" && encoding != "identity" {
			return fiber.NewError(fiber.StatusUnsupportedMediaType, "Send the body without a Content-Encoding.")
		}
		if isUpload(c) {
			return c.Next()
		}
		body, err := io.ReadAll(newBodyReader(c, limit))
		if err != nil {
			return err
		}
		c.Request().SetBodyRaw(body)
		c.Locals(bodyReadLocal, true)
		return c.Next()
	}
}

type bodyReader struct {
	stream         io.Reader
	conn           *lingeringConn
	renewsDeadline bool // an upload may take long, as long as it does not pause
	limit          int64
	promised       int64 // the Content-Length: fasthttp reports a normal end even if less arrives
	received       int64
	err            error
}

func newBodyReader(c *fiber.Ctx, limit int64) io.Reader {
	stream := c.Context().RequestBodyStream()
	if stream == nil || !HasBody(c) {
		return bytes.NewReader(nil)
	}
	r := &bodyReader{
		stream:         stream,
		conn:           connectionOf(c),
		renewsDeadline: isUpload(c),
		limit:          limit,
		promised:       int64(c.Request().Header.ContentLength()),
	}
	if r.promised > limit {
		r.err = r.tooLarge()
	}
	return r
}

func (r *bodyReader) Read(p []byte) (int, error) {
	if r.err != nil {
		return 0, r.err
	}
	if r.renewsDeadline {
		if r.err = r.conn.SetReadDeadline(time.Now().Add(ReadTimeout)); r.err != nil {
			return 0, r.err
		}
	}
	n, err := r.stream.Read(p)
	r.received += int64(n)
	switch {
	case r.received > r.limit:
		r.err = r.tooLarge()
	case errors.Is(err, io.EOF) && r.received >= r.promised:
		r.err = io.EOF
	case err != nil:
		r.err = fiber.NewError(fiber.StatusBadRequest, fmt.Sprintf("The body broke off after %d bytes.", r.received))
	}
	return n, r.err
}

func (r *bodyReader) tooLarge() error {
	return fiber.NewError(fiber.StatusRequestEntityTooLarge, fmt.Sprintf("The body is larger than %d bytes.", r.limit))
}

// FormValue returns a field of a URL-encoded form. Unlike Fiber's FormValue it never looks at the query.
func FormValue(c *fiber.Ctx, name string) string {
	if c.Request().IsBodyStream() {
		return ""
	}
	return string(c.Request().PostArgs().Peek(name))
}

// IsBuffered reports whether BufferBody has read a body into memory.
func IsBuffered(c *fiber.Ctx) bool { return c.Locals(bodyReadLocal) != nil }
