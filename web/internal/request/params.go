package request

import (
	"strconv"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/lists"
)

// PathID returns an id from the path. One that is not a number gives 404.
func PathID(c *fiber.Ctx, name string) (int64, error) {
	id, err := strconv.ParseInt(c.Params(name), 10, 64)
	if err != nil {
		return 0, fiber.NewError(fiber.StatusNotFound, "There is nothing at this address: an id is a number.")
	}
	return id, nil
}

// QueryList returns the values of a parameter that may be repeated.
func QueryList(c *fiber.Ctx, name string) []string {
	return lists.Map(c.Context().QueryArgs().PeekMulti(name), func(value []byte) string { return string(value) })
}

// ParseTime reads ISO 8601 as clients write it. A time without a zone is in UTC.
func ParseTime(text string) (time.Time, bool) {
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05", time.DateTime, time.DateOnly} {
		if when, err := time.Parse(layout, text); err == nil {
			return when, true
		}
	}
	return time.Time{}, false
}

// Negated returns the opposite of an optional flag.
func Negated(flag *bool) *bool {
	if flag == nil {
		return nil
	}
	return new(!*flag)
}

// ParseFlag reads the usual spellings of yes and no, in any case.
func ParseFlag(text string) (flag, ok bool) {
	switch strings.ToLower(text) {
	case "true", "yes", "on", "1":
		return true, true
	case "false", "no", "off", "0":
		return false, true
	}
	return false, false
}
