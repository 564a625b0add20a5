package request

import (
	"net/url"
	"strconv"
	"strings"

	"github.com/gofiber/fiber/v2"
)

// libraryPrefix and an id start the path of everything in a team library.
const libraryPrefix = "/l/"

// A base is what stands before a route's own path: first the root, which is the path of the
// public URL, and then the library. In /marks/l/7/tags these are /marks and 7.
type base struct {
	root    string
	library int64
}

// StripBase makes the middleware that takes the root and the library off a request's path, so that routes and
// other middleware see neither. It must come before any of them that has a path.
//
// The root may be missing, since a proxy may have stripped it. A path that isRoute accepts is left as it is,
// so that under the root /links such a proxy can still ask for the page /links.
func (p Proxy) StripBase(isRoute func(path string) bool) fiber.Handler {
	_, root := p.splitPublicURL()
	return func(c *fiber.Ctx) error {
		path := c.Path()
		if rest, found := cutSegments(path, root); found && !isRoute(path) {
			path = rest
		}
		library, path := cutLibrary(path)
		c.Path(path)
		c.Locals(baseLocal, base{root, library})
		return c.Next()
	}
}

// splitPublicURL returns the public URL's scheme and host, and its path without a final slash.
func (p Proxy) splitPublicURL() (site, root string) {
	parsed, err := url.Parse(p.PublicURL)
	if err != nil || parsed.Host == "" {
		return "", ""
	}
	return parsed.Scheme + "://" + parsed.Host, strings.TrimRight(parsed.EscapedPath(), "/")
}

// cutSegments is strings.CutPrefix for whole segments of a path. What remains is a path too.
func cutSegments(path, prefix string) (rest string, found bool) {
	if path == prefix {
		return "/", true
	}
	rest, found = strings.CutPrefix(path, prefix)
	return rest, found && strings.HasPrefix(rest, "/")
}

// cutLibrary leaves a path alone unless it starts exactly as LibraryPath would write it.
func cutLibrary(path string) (library int64, rest string) {
	digits, _, _ := strings.Cut(strings.TrimPrefix(path, libraryPrefix), "/")
	if id, err := strconv.ParseInt(digits, 10, 64); err == nil && id > 0 {
		if rest, found := cutSegments(path, LibraryPath(id)); found {
			return id, rest
		}
	}
	return 0, path
}

// LibraryPath returns /l/ID for a team library, and "" for 0, which stands for one's own.
func LibraryPath(id int64) string {
	if id == 0 {
		return ""
	}
	return libraryPrefix + strconv.FormatInt(id, 10)
}

func baseOf(c *fiber.Ctx) base {
	found, _ := c.Locals(baseLocal).(base)
	return found
}

// Root returns the path that the server lives under, such as /marks, or "" if it has its host to itself.
func Root(c *fiber.Ctx) string { return baseOf(c).root }

// LibraryInPath returns the id of the library that the request's path names, or 0. Nobody's access has been checked.
func LibraryInPath(c *fiber.Ctx) int64 { return baseOf(c).library }

// Base returns the start of the paths in the request's library, such as /marks/l/7.
func Base(c *fiber.Ctx) string { return Root(c) + LibraryPath(LibraryInPath(c)) }
