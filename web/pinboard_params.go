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
		values = mapped(c.Request().PostArgs().PeekMulti(name), func(value []byte) string { return string(value) })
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

// pinboardNumber is 0 for a parameter that was not sent.
func pinboardNumber(c *fiber.Ctx, name string) (int, error) {
	text := pinboardText(c, name)
	if text == "" {
		return 0, nil
	}
	number, err := strconv.Atoi(text)
	if err != nil || number < 0 {
		return 0, badInput(name, "%s must be a whole number, 0 or more", name)
	}
	return number, nil
}

// allWords spells every tag of the library. A reply about a few bookmarks takes wordsFor.
func (s *Server) allWords(c *fiber.Ctx) (spelling.Words, error) {
	names, err := s.library(c).TagNames(c.UserContext(), "")
	return spelling.NewWords(names), err
}

// wordsFor spells only the given tags, or reads only the given words.
func (s *Server) wordsFor(c *fiber.Ctx, texts ...string) (spelling.Words, error) {
	return spelling.WordsFor(texts, func(prefix string) ([]string, error) { return s.library(c).TagNames(c.UserContext(), prefix) })
}

// pinboardTags returns the tags that the words of a parameter stand for.
func (s *Server) pinboardTags(c *fiber.Ctx, name string) ([]string, error) {
	sent := spelling.Split(pinboardText(c, name))
	words, err := s.wordsFor(c, sent...)
	return words.Names(sent), err
}
