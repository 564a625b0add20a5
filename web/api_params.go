package web

import (
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

const (
	defaultPageSize = 100
	maxPageSize     = 100_000 // some 50 MB of bookmarks; the link to the next page leads on
	stepHeader      = "Eulermark-Step"
)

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
	return jsonList(c.Context().QueryArgs().PeekMulti(name), func(value []byte) string { return string(value) })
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

// paging is the part of a list that a request asks for. As in linkding, nonsense gets the default.
type paging struct{ limit, offset int }

func pagingOf(c *fiber.Ctx) paging {
	const maxOffset = 1 << 30 // so that the sum cannot overflow
	p := paging{limit: min(c.QueryInt("limit"), maxPageSize), offset: min(max(c.QueryInt("offset"), 0), maxOffset)}
	if p.limit <= 0 {
		p.limit = defaultPageSize
	}
	return p
}

type listJSON[T any] struct {
	Count    int     `json:"count"`
	Next     *string `json:"next"`
	Previous *string `json:"previous"`
	Results  []T     `json:"results"`
	Hint     string  `json:"hint,omitempty"`
}

// listPage wraps the requested page of a list that has count entries.
func listPage[T any](c *fiber.Ctx, count int, results []T) listJSON[T] {
	p := pagingOf(c)
	link := func(offset int) *string {
		query, _ := url.ParseQuery(string(c.Request().URI().QueryString())) // a broken parameter is left out
		query.Set("limit", strconv.Itoa(p.limit))
		query.Set("offset", strconv.Itoa(offset))
		return new(siteOf(c) + c.Path() + "?" + query.Encode())
	}
	list := listJSON[T]{Count: count, Results: results}
	if p.offset+p.limit < count {
		list.Next = link(p.offset + p.limit)
	}
	if p.offset > 0 {
		list.Previous = link(max(p.offset-p.limit, 0))
	}
	return list
}

// answerList answers with the requested page of a whole list.
func answerList[T, J any](c *fiber.Ctx, all []T, convert func(T) J) error {
	p := pagingOf(c)
	page := all[min(p.offset, len(all)):min(p.offset+p.limit, len(all))]
	return c.JSON(listPage(c, len(all), jsonList(page, convert)))
}

// jsonList converts a list, and never gives nil, which JSON would spell null.
func jsonList[T, J any](items []T, convert func(T) J) []J {
	list := make([]J, len(items))
	for i, item := range items {
		list[i] = convert(item)
	}
	return list
}

func orEmpty[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}
