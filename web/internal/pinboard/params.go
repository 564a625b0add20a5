package pinboard

import (
	"strconv"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/spelling"
)

// param returns a parameter from the query or a form, or nil if it was
// not sent. Repeats are joined, since some libraries send a list of tags that way.
func param(c *fiber.Ctx, name string) *string {
	values := request.QueryList(c, name)
	if len(values) == 0 && request.IsBuffered(c) {
		values = lists.Map(c.Request().PostArgs().PeekMulti(name), func(value []byte) string { return string(value) })
	}
	if len(values) == 0 {
		return nil
	}
	if name != "tag" && name != "tags" {
		return &values[0]
	}
	return new(strings.Join(values, " "))
}

func textParam(c *fiber.Ctx, name string) string {
	if text := param(c, name); text != nil {
		return strings.TrimSpace(*text)
	}
	return ""
}

func requiredParam(c *fiber.Ctx, name string) (string, error) {
	text := textParam(c, name)
	if text == "" {
		return "", problem.BadInput(name, "missing %s", name)
	}
	return text, nil
}

func formatOf(c *fiber.Ctx) Format {
	return Format(strings.ToLower(textParam(c, "format")))
}

// flagParam reads an optional yes or no, and refuses anything else: a guess could publish a bookmark.
func flagParam(c *fiber.Ctx, name string) (*bool, error) {
	text := textParam(c, name)
	if text == "" {
		return nil, nil
	}
	flag, isFlag := request.ParseFlag(text)
	if !isFlag {
		return nil, problem.BadInput(name, "%s must be yes or no", name)
	}
	return &flag, nil
}

func timeParam(c *fiber.Ctx, name string) (time.Time, error) {
	text := textParam(c, name)
	when, ok := request.ParseTime(text)
	if !ok && text != "" {
		return when, problem.BadInput(name, "%s must be a time such as 2017-07-14T02:40:00Z", name)
	}
	return when, nil
}

// numberParam is 0 for a parameter that was not sent.
func numberParam(c *fiber.Ctx, name string) (int, error) {
	text := textParam(c, name)
	if text == "" {
		return 0, nil
	}
	number, err := strconv.Atoi(text)
	if err != nil || number < 0 {
		return 0, problem.BadInput(name, "%s must be a whole number, 0 or more", name)
	}
	return number, nil
}

// allWords returns the one-word spelling of every tag. For a few bookmarks, wordsFor is cheaper.
func (h *Handlers) allWords(c *fiber.Ctx) (spelling.Words, error) {
	names, err := h.library(c).TagNames(c.UserContext(), "")
	return spelling.NewWords(names), err
}

// wordsFor returns the one-word spellings that concern the given tags or words.
func (h *Handlers) wordsFor(c *fiber.Ctx, texts ...string) (spelling.Words, error) {
	return spelling.WordsFor(texts, func(prefix string) ([]string, error) { return h.library(c).TagNames(c.UserContext(), prefix) })
}

// tagsParam returns the tags that the words of a parameter stand for.
func (h *Handlers) tagsParam(c *fiber.Ctx, name string) ([]string, error) {
	sent := spelling.Split(textParam(c, name))
	words, err := h.wordsFor(c, sent...)
	return words.Names(sent), err
}
