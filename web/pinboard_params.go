package web

import (
	"strconv"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/pinboard"
	"github.com/eulermark/eulermark/web/internal/spelling"
)

// pinboardParam returns a parameter from the query or a form, or nil if it was
// not sent. Repeats are joined, since some libraries send a list of tags that way.
func pinboardParam(c *fiber.Ctx, name string) *string {
	values := queryList(c, name)
	if len(values) == 0 && c.Locals(bodyReadLocal) != nil {
		values = jsonList(c.Request().PostArgs().PeekMulti(name), func(value []byte) string { return string(value) })
	}
	if len(values) == 0 {
		return nil
	}
	if name != "tag" && name != "tags" {
		return &values[0]
	}
	return new(strings.Join(values, " "))
}

func pinboardText(c *fiber.Ctx, name string) string {
	if text := pinboardParam(c, name); text != nil {
		return strings.TrimSpace(*text)
	}
	return ""
}

func pinboardRequired(c *fiber.Ctx, name string) (string, error) {
	text := pinboardText(c, name)
	if text == "" {
		return "", badInput(name, "missing %s", name)
	}
	return text, nil
}

func pinboardFormat(c *fiber.Ctx) pinboard.Format {
	return pinboard.Format(strings.ToLower(pinboardText(c, "format")))
}

// pinboardFlag refuses what it cannot read: a guess could publish a bookmark.
func pinboardFlag(c *fiber.Ctx, name string) (*bool, error) {
	text := pinboardText(c, name)
	if text == "" {
		return nil, nil
	}
	flag, isFlag := flagWords[strings.ToLower(text)]
	if !isFlag {
		return nil, badInput(name, "%s must be yes or no", name)
	}
	return &flag, nil
}

func pinboardTime(c *fiber.Ctx, name string) (time.Time, error) {
	text := pinboardText(c, name)
	when, ok := parseTime(text)
	if !ok && text != "" {
		return when, badInput(name, "%s must be a time such as 2017-07-14T02:40:00Z", name)
	}
	return when, nil
}

func pinboardNumber(c *fiber.Ctx, name string, fallback int) (int, error) {
	text := pinboardText(c, name)
	if text == "" {
		return fallback, nil
	}
	number, err := strconv.Atoi(text)
	if err != nil || number < 0 {
		return 0, badInput(name, "%s must be a whole number, 0 or more", name)
	}
	return number, nil
}

func (s *Server) tagWords(c *fiber.Ctx) (spelling.Words, error) {
	names, err := s.library(c).TagNames(c.UserContext())
	return spelling.NewWords(names), err
}
