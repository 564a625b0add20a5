package web

import (
	"cmp"
	"io"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/pinboard"
)

// Pinboard's numbers for posts/recent.
const (
	defaultRecentPosts = 15
	maxRecentPosts     = 100
)

func (s *Server) postsUpdate(c *fiber.Ctx) error {
	version, err := s.library(c).Version(c.UserContext())
	if err != nil {
		return err
	}
	return answerPinboard(c, pinboard.Update{Time: pinboard.Time(cmp.Or(version.Changed, time.Unix(0, 0)))})
}

// readSpan reads the filter "tag".
func (s *Server) readSpan(c *fiber.Ctx) (store.Span, error) {
	tags, err := s.pinboardTags(c, "tag")
	return store.Span{Tags: tags}, err
}

// postsGet answers with the post of a URL, or else with those of one day: the latest, unless "dt" names one.
func (s *Server) postsGet(c *fiber.Ctx) error {
	day, dayErr := pinboardTime(c, "dt")
	span, err := s.readSpan(c)
	if err := cmp.Or(dayErr, err); err != nil {
		return err
	}
	if url := pinboardText(c, "url"); url != "" {
		known, err := s.library(c).BookmarkByURL(c.UserContext(), url)
		if err != nil {
			return err
		}
		if known == nil {
			return s.answerPosts(c)
		}
		return s.answerPosts(c, *known)
	}
	if day.IsZero() {
		err := s.library(c).EachBookmark(c.UserContext(), store.Span{Tags: span.Tags, Limit: 1}, func(b store.Bookmark) error {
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
	return s.answerSpan(c, span)
}

func (s *Server) postsRecent(c *fiber.Ctx) error {
	count, countErr := pinboardNumber(c, "count")
	span, err := s.readSpan(c)
	if err := cmp.Or(countErr, err); err != nil {
		return err
	}
	span.Limit = min(cmp.Or(count, defaultRecentPosts), maxRecentPosts)
	return s.answerSpan(c, span)
}

func (s *Server) answerSpan(c *fiber.Ctx, span store.Span) error {
	var bookmarks []store.Bookmark
	err := s.library(c).EachBookmark(c.UserContext(), span, func(b store.Bookmark) error {
		bookmarks = append(bookmarks, b)
		return nil
	})
	if err != nil {
		return err
	}
	return s.answerPosts(c, bookmarks...)
}

func (s *Server) answerPosts(c *fiber.Ctx, bookmarks ...store.Bookmark) error {
	var tags []string
	for _, b := range bookmarks {
		tags = append(tags, b.Tags...)
	}
	words, err := s.wordsFor(c, tags...)
	if err != nil {
		return err
	}
	posts := mapped(bookmarks, func(b store.Bookmark) pinboard.Post { return pinboard.PostOf(b, words) })
	reply := pinboard.Posts{Date: pinboard.Time(time.Now()), User: account(c).Name, Posts: orEmpty(posts)}
	if len(posts) > 0 {
		reply.Date = posts[0].Time
	}
	return answerPinboard(c, reply)
}

// postsAll is spooled, where an export streams: a slow client would hold one of the account's few
// turns at querying, and a careless one could take a broken list for deletions.
func (s *Server) postsAll(c *fiber.Ctx) error {
	span, err := s.readSpan(c)
	var startErr, resultsErr, fromErr, toErr error
	span.Offset, startErr = pinboardNumber(c, "start")
	span.Limit, resultsErr = pinboardNumber(c, "results")
	span.From, fromErr = pinboardTime(c, "fromdt")
	span.To, toErr = pinboardTime(c, "todt")
	words, wordsErr := s.allWords(c)
	if err := cmp.Or(err, startErr, resultsErr, fromErr, toErr, wordsErr); err != nil {
		return err
	}
	format := pinboardFormat(c)
	reply, err := spool(func(w io.Writer) error {
		return format.WriteAll(w, account(c).Name, pinboardText(c, "tag"), func(yield func(pinboard.Post) error) error {
			return s.library(c).EachBookmark(c.UserContext(), span, func(b store.Bookmark) error {
				return yield(pinboard.PostOf(b, words))
			})
		})
	})
	if err != nil {
		return err
	}
	c.Set(fiber.HeaderContentType, format.MediaType())
	return c.SendStream(reply)
}

func (s *Server) postsDates(c *fiber.Ctx) error {
	span, err := s.readSpan(c)
	if err != nil {
		return err
	}
	days, err := s.library(c).Days(c.UserContext(), span.Tags)
	if err != nil {
		return err
	}
	counts := mapped(days, func(day store.Day) pinboard.Count { return pinboard.Count{Name: day.Date, Posts: day.Count} })
	return answerPinboard(c, pinboard.Dates{User: account(c).Name, Tag: pinboardText(c, "tag"), Dates: counts})
}
