package web

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/pinboard"
	"github.com/eulermark/eulermark/web/internal/spelling"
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
func (s *Server) readSpan(c *fiber.Ctx) (store.Span, spelling.Words, error) {
	words, err := s.tagWords(c)
	return store.Span{Tags: words.Split(pinboardText(c, "tag"))}, words, err
}

// postsGet answers with the post of a URL, or else with those of one day: the latest, unless "dt" names one.
func (s *Server) postsGet(c *fiber.Ctx) error {
	day, dayErr := pinboardTime(c, "dt")
	span, words, err := s.readSpan(c)
	if err := cmp.Or(dayErr, err); err != nil {
		return err
	}
	if url := pinboardText(c, "url"); url != "" {
		known, err := s.library(c).BookmarkByURL(c.UserContext(), url)
		if err != nil {
			return err
		}
		if known == nil {
			return answerPosts(c, nil)
		}
		return answerPosts(c, []pinboard.Post{pinboard.PostOf(*known, words)})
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
	return s.answerSpan(c, span, words)
}

func (s *Server) postsRecent(c *fiber.Ctx) error {
	count, countErr := pinboardNumber(c, "count", 0)
	span, words, err := s.readSpan(c)
	if err := cmp.Or(countErr, err); err != nil {
		return err
	}
	span.Limit = min(cmp.Or(count, defaultRecentPosts), maxRecentPosts)
	return s.answerSpan(c, span, words)
}

func (s *Server) answerSpan(c *fiber.Ctx, span store.Span, words spelling.Words) error {
	var posts []pinboard.Post
	err := s.library(c).EachBookmark(c.UserContext(), span, func(b store.Bookmark) error {
		posts = append(posts, pinboard.PostOf(b, words))
		return nil
	})
	if err != nil {
		return err
	}
	return answerPosts(c, posts)
}

func answerPosts(c *fiber.Ctx, posts []pinboard.Post) error {
	reply := pinboard.Posts{Date: pinboard.Time(time.Now()), User: account(c).Name, Posts: orEmpty(posts)}
	if len(posts) > 0 {
		reply.Date = posts[0].Time
	}
	return answerPinboard(c, reply)
}

// postsAll streams from a packed copy, as exportShow does: a slow client holds no
// database connection, and a failure cannot pass for a list from which posts were deleted.
func (s *Server) postsAll(c *fiber.Ctx) error {
	span, words, err := s.readSpan(c)
	var startErr, resultsErr, fromErr, toErr error
	span.Offset, startErr = pinboardNumber(c, "start", 0)
	span.Limit, resultsErr = pinboardNumber(c, "results", 0)
	span.From, fromErr = pinboardTime(c, "fromdt")
	span.To, toErr = pinboardTime(c, "todt")
	var packed bytes.Buffer
	packer, packErr := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	if err := cmp.Or(err, startErr, resultsErr, fromErr, toErr, packErr); err != nil {
		return err
	}
	format := pinboardFormat(c)
	err = format.WriteAll(packer, account(c).Name, pinboardText(c, "tag"), func(yield func(pinboard.Post) error) error {
		return s.library(c).EachBookmark(c.UserContext(), span, func(b store.Bookmark) error {
			return yield(pinboard.PostOf(b, words))
		})
	})
	if err := cmp.Or(err, packer.Close()); err != nil {
		return err
	}
	unpacker, err := gzip.NewReader(&packed)
	if err != nil {
		return err
	}
	c.Set(fiber.HeaderContentType, format.MediaType())
	return c.SendStream(unpacker)
}

func (s *Server) postsDates(c *fiber.Ctx) error {
	span, _, err := s.readSpan(c)
	if err != nil {
		return err
	}
	days, err := s.library(c).Days(c.UserContext(), span.Tags)
	if err != nil {
		return err
	}
	counts := jsonList(days, func(day store.Day) pinboard.Count { return pinboard.Count{Name: day.Date, Posts: day.Count} })
	return answerPinboard(c, pinboard.Dates{User: account(c).Name, Tag: pinboardText(c, "tag"), Dates: counts})
}
