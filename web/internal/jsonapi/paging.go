package jsonapi

import (
	"net/url"
	"strconv"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/request"
)

// The number of entries on a page of a list.
const (
	defaultPageSize = 100
	MaxPageSize     = 100_000 // some 50 MB of bookmarks; the link to the next page leads on
)

// paging is the part of a list that a request asks for. As in linkding, nonsense gets the default.
type paging struct{ limit, offset int }

func pagingOf(c *fiber.Ctx) paging {
	const maxOffset = 1 << 30 // so that the sum cannot overflow
	p := paging{limit: min(c.QueryInt("limit"), MaxPageSize), offset: min(max(c.QueryInt("offset"), 0), maxOffset)}
	if p.limit <= 0 {
		p.limit = defaultPageSize
	}
	return p
}

// ListJSON is one page of a list, in linkding's form.
type ListJSON[T any] struct {
	Count      int     `json:"count"`
	Next       *string `json:"next"`
	Previous   *string `json:"previous"`
	Results    []T     `json:"results"`
	Hint       string  `json:"hint,omitempty"`
	Correction string  `json:"correction,omitempty"`
}

// listPage wraps the requested page of a list that has count entries.
func listPage[T any](c *fiber.Ctx, count int, results []T) ListJSON[T] {
	p := pagingOf(c)
	link := func(offset int) *string {
		query, _ := url.ParseQuery(string(c.Request().URI().QueryString())) // a broken parameter is left out
		query.Set("limit", strconv.Itoa(p.limit))
		query.Set("offset", strconv.Itoa(offset))
		return new(request.SiteOf(c) + request.Base(c) + c.Path() + "?" + query.Encode())
	}
	list := ListJSON[T]{Count: count, Results: results}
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
	return c.JSON(pageOf(c, all, convert))
}

func pageOf[T, J any](c *fiber.Ctx, all []T, convert func(T) J) ListJSON[J] {
	p := pagingOf(c)
	page := all[min(p.offset, len(all)):min(p.offset+p.limit, len(all))]
	return listPage(c, len(all), lists.Map(page, convert))
}
