package web

import (
	"strconv"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

const stepHeader = "Eulermark-Step"

// pathID returns a route's id. What is not a number names nothing.
func pathID(c *fiber.Ctx, name string) (int64, error) {
	id, err := strconv.ParseInt(c.Params(name), 10, 64)
	if err != nil {
		return 0, fiber.NewError(fiber.StatusNotFound, "There is nothing at this address: an id is a number.")
	}
	return id, nil
}

// diagramRef returns the route's diagram, at the revision that If-Match asks for.
func diagramRef(c *fiber.Ctx) (ref store.DiagramRef, err error) {
	if ref.ID, err = pathID(c, "id"); err != nil {
		return ref, err
	}
	match := strings.TrimSpace(c.Get(fiber.HeaderIfMatch))
	if match == "" || match == "*" {
		return ref, nil
	}
	// A proxy that compresses replies turns their ETag into a weak one.
	revision, err := strconv.ParseInt(strings.Trim(strings.TrimPrefix(match, "W/"), `"`), 10, 64)
	if err != nil {
		return ref, fiber.NewError(fiber.StatusPreconditionFailed, "If-Match must name a revision of the diagram, which is a number.")
	}
	ref.Revision = &revision
	return ref, nil
}

// queryList returns the values of a parameter that may be repeated.
func queryList(c *fiber.Ctx, name string) []string {
	return mapped(c.Context().QueryArgs().PeekMulti(name), func(value []byte) string { return string(value) })
}

// noteStep tells the client which step of the history its request made.
func noteStep(c *fiber.Ctx, step store.Step) {
	if step.ID != 0 {
		c.Set(stepHeader, strconv.FormatInt(step.ID, 10))
	}
}

// answerDone answers a write that has nothing to show.
func answerDone(c *fiber.Ctx, step store.Step, err error) error {
	if err != nil {
		return err
	}
	noteStep(c, step)
	return c.Status(fiber.StatusNoContent).Send(nil)
}

// parseTime reads ISO 8601 as clients write it. A time without a zone is in UTC.
func parseTime(text string) (time.Time, bool) {
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05", time.DateTime, time.DateOnly} {
		if when, err := time.Parse(layout, text); err == nil {
			return when, true
		}
	}
	return time.Time{}, false
}

var flagWords = map[string]bool{
	"true": true, "yes": true, "on": true, "1": true,
	"false": false, "no": false, "off": false, "0": false,
}

func yesOrNo(text string) *bool {
	if text != "yes" && text != "no" {
		return nil
	}
	return new(text == "yes")
}
