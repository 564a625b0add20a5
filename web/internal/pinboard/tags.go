package pinboard

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/respond"
	"github.com/eulermark/eulermark/web/internal/spelling"
)

// TagsGet answers tags/get. It leaves out unused tags, which Pinboard does not have.
func (h *Handlers) TagsGet(c *fiber.Ctx) error {
	tags, err := h.library(c).Tags(c.UserContext())
	if err != nil {
		return err
	}
	words, err := h.allWords(c)
	if err != nil {
		return err
	}
	var reply Tags
	for _, tag := range tags {
		if tag.Count > 0 {
			reply.Tags = append(reply.Tags, Count{Name: words.Word(tag.Name), Posts: tag.Count})
		}
	}
	return answer(c, reply)
}

// TagsDelete answers tags/delete.
func (h *Handlers) TagsDelete(c *fiber.Ctx) (store.Step, error) {
	tag, err := h.tagOfParam(c, "tag")
	if err != nil {
		return store.Step{}, err
	}
	return h.library(c).DeleteTag(c.UserContext(), tag.ID)
}

// TagsRename answers tags/rename. It merges if the new name is another tag's.
func (h *Handlers) TagsRename(c *fiber.Ctx) (step store.Step, err error) {
	if param(c, "new") == nil {
		return step, problem.BadInput("new", "missing new")
	}
	tag, err := h.tagOfParam(c, "old")
	name := textParam(c, "new")
	if err != nil || name == "" {
		return step, err
	}
	target, err := h.tagOfParam(c, "new")
	switch {
	case problem.IsRefusal(err, store.NotFound):
	case err != nil:
		return step, err
	case target.ID == tag.ID:
		name = spelling.Recase(tag.Name, name)
	default:
		_, step, err = h.library(c).MergeTags(c.UserContext(), []int64{tag.ID}, target.ID)
		return step, err
	}
	_, step, err = h.library(c).EditTag(c.UserContext(), tag.ID, store.TagEdit{Name: &name})
	return step, err
}

func (h *Handlers) tagOfParam(c *fiber.Ctx, name string) (store.Tag, error) {
	word, err := requiredParam(c, name)
	if err != nil {
		return store.Tag{}, err
	}
	words, err := h.wordsFor(c, word)
	if err != nil {
		return store.Tag{}, err
	}
	return h.library(c).TagNamed(c.UserContext(), words.Name(word))
}

// WithTagResult answers a write to a tag, whose result code has a shape of its own.
func WithTagResult(write func(*fiber.Ctx) (store.Step, error)) fiber.Handler {
	return func(c *fiber.Ctx) error {
		step, err := write(c)
		if err == nil {
			respond.SetStep(c, step)
			return answer(c, Result{Text: Done, Code: Done})
		}
		if code, isRefused := refusalCode(err); isRefused {
			return answer(c, Result{Text: code, Code: code})
		}
		return err
	}
}
