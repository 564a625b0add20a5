package web

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/pinboard"
	"github.com/eulermark/eulermark/web/internal/spelling"
)

// tagsGet leaves out unused tags, which Pinboard does not have.
func (s *Server) tagsGet(c *fiber.Ctx) error {
	tags, err := s.library(c).Tags(c.UserContext())
	if err != nil {
		return err
	}
	words, err := s.allWords(c)
	if err != nil {
		return err
	}
	var reply pinboard.Tags
	for _, tag := range tags {
		if tag.Count > 0 {
			reply.Tags = append(reply.Tags, pinboard.Count{Name: words.Word(tag.Name), Posts: tag.Count})
		}
	}
	return answerPinboard(c, reply)
}

func (s *Server) tagsDelete(c *fiber.Ctx) (store.Step, error) {
	tag, err := s.tagOfParam(c, "tag")
	if err != nil {
		return store.Step{}, err
	}
	return s.library(c).DeleteTag(c.UserContext(), tag.ID)
}

// tagsRename merges if the new name is another tag's.
func (s *Server) tagsRename(c *fiber.Ctx) (step store.Step, err error) {
	if pinboardParam(c, "new") == nil {
		return step, badInput("new", "missing new")
	}
	tag, err := s.tagOfParam(c, "old")
	name := pinboardText(c, "new")
	if err != nil || name == "" {
		return step, err
	}
	heir, err := s.tagOfParam(c, "new")
	switch {
	case isRefusal(err, store.NotFound):
	case err != nil:
		return step, err
	case heir.ID == tag.ID:
		name = spelling.Recase(tag.Name, name)
	default:
		_, step, err = s.library(c).MergeTags(c.UserContext(), []int64{tag.ID}, heir.ID)
		return step, err
	}
	_, step, err = s.library(c).EditTag(c.UserContext(), tag.ID, store.TagEdit{Name: &name})
	return step, err
}

func (s *Server) tagOfParam(c *fiber.Ctx, param string) (store.Tag, error) {
	word, err := pinboardRequired(c, param)
	if err != nil {
		return store.Tag{}, err
	}
	words, err := s.wordsFor(c, word)
	if err != nil {
		return store.Tag{}, err
	}
	return s.library(c).TagNamed(c.UserContext(), words.Name(word))
}

// answerTagResult answers a write to a tag, whose result code has a shape of its own.
func (s *Server) answerTagResult(write func(*fiber.Ctx) (store.Step, error)) fiber.Handler {
	return func(c *fiber.Ctx) error {
		step, err := write(c)
		if err == nil {
			noteStep(c, step)
			return answerPinboard(c, pinboard.Result{Text: pinboard.Done, Code: pinboard.Done})
		}
		if code, isRefused := refusalCode(err); isRefused {
			return answerPinboard(c, pinboard.Result{Text: code, Code: code})
		}
		return err
	}
}
