package pinboard

import (
	"cmp"
	"io"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers/pinboardpost"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/stream"
)

// Pinboard's numbers for posts/recent.
const (
	defaultRecentPosts = 15
	maxRecentPosts     = 100
)

// PostsUpdate answers posts/update.
func (h *Handlers) PostsUpdate(c *fiber.Ctx) error {
	version, err := h.library(c).Version(c.UserContext())
	if err != nil {
		return err
	}
	return answer(c, Update{Time: Time(cmp.Or(version.Changed, time.Unix(0, 0)))})
}

// readSpan reads the filter "tag".
func (h *Handlers) readSpan(c *fiber.Ctx) (store.Span, error) {
	tags, err := h.tagsParam(c, "tag")
	return store.Span{Tags: tags}, err
}

// PostsGet answers with the post of a URL, or else with those of one day: the latest, unless "dt" names one.
func (h *Handlers) PostsGet(c *fiber.Ctx) error {
	day, dayErr := timeParam(c, "dt")
	span, err := h.readSpan(c)
	if err := cmp.Or(dayErr, err); err != nil {
		return err
	}
	if url := textParam(c, "url"); url != "" {
		known, err := h.library(c).BookmarkByURL(c.UserContext(), url)
		if err != nil {
			return err
		}
		if known == nil {
			return h.answerPosts(c)
		}
		return h.answerPosts(c, *known)
	}
	if day.IsZero() {
		err := h.library(c).EachBookmark(c.UserContext(), store.Span{Tags: span.Tags, Limit: 1}, func(b store.Bookmark) error {
			day = b.Added
			return nil
		})
		if err != nil {
			return err
		}
	}
	const oneDay = 24 * time.Hour
	span.From = day.Truncate(oneDay)
	span.To = span.From.Add(oneDay - time.Second)
	return h.answerSpan(c, span)
}

// PostsRecent answers posts/recent.
func (h *Handlers) PostsRecent(c *fiber.Ctx) error {
	count, countErr := numberParam(c, "count")
	span, err := h.readSpan(c)
	if err := cmp.Or(countErr, err); err != nil {
		return err
	}
	span.Limit = min(cmp.Or(count, defaultRecentPosts), maxRecentPosts)
	return h.answerSpan(c, span)
}

func (h *Handlers) answerSpan(c *fiber.Ctx, span store.Span) error {
	var bookmarks []store.Bookmark
	err := h.library(c).EachBookmark(c.UserContext(), span, func(b store.Bookmark) error {
		bookmarks = append(bookmarks, b)
		return nil
	})
	if err != nil {
		return err
	}
	return h.answerPosts(c, bookmarks...)
}

func (h *Handlers) answerPosts(c *fiber.Ctx, bookmarks ...store.Bookmark) error {
	var tags []string
	for _, b := range bookmarks {
		tags = append(tags, b.Tags...)
	}
	words, err := h.wordsFor(c, tags...)
	if err != nil {
		return err
	}
	posts := lists.Map(bookmarks, func(b store.Bookmark) pinboardpost.Post { return postOf(b, words) })
	reply := Posts{Date: Time(time.Now()), User: auth.Account(c).Name, Posts: lists.OrEmpty(posts)}
	if len(posts) > 0 {
		reply.Date = string(posts[0].Time)
	}
	return answer(c, reply)
}

// PostsAll answers posts/all. The reply is built in memory first: streaming would let a slow client hold one of the
// account's few query slots, and a careless client could take a broken list for deletions.
func (h *Handlers) PostsAll(c *fiber.Ctx) error {
	span, err := h.readSpan(c)
	var startErr, resultsErr, fromErr, toErr error
	span.Offset, startErr = numberParam(c, "start")
	span.Limit, resultsErr = numberParam(c, "results")
	span.From, fromErr = timeParam(c, "fromdt")
	span.To, toErr = timeParam(c, "todt")
	words, wordsErr := h.allWords(c)
	if err := cmp.Or(err, startErr, resultsErr, fromErr, toErr, wordsErr); err != nil {
		return err
	}
	format := formatOf(c)
	reply, err := spool(func(w io.Writer) error {
		return format.WriteAll(w, auth.Account(c).Name, textParam(c, "tag"), func(yield func(pinboardpost.Post) error) error {
			return h.library(c).EachBookmark(c.UserContext(), span, func(b store.Bookmark) error {
				return yield(postOf(b, words))
			})
		})
	})
	if err != nil {
		return err
	}
	c.Set(fiber.HeaderContentType, format.MediaType())
	return c.SendStream(stream.ForMember(h.library(c), reply))
}

// PostsDates answers posts/dates.
func (h *Handlers) PostsDates(c *fiber.Ctx) error {
	span, err := h.readSpan(c)
	if err != nil {
		return err
	}
	days, err := h.library(c).Days(c.UserContext(), span.Tags)
	if err != nil {
		return err
	}
	counts := lists.Map(days, func(day store.Day) Count { return Count{Name: day.Date, Posts: day.Count} })
	return answer(c, Dates{User: auth.Account(c).Name, Tag: textParam(c, "tag"), Dates: counts})
}
