package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/request"
)

type topicJSON struct {
	Name  string   `json:"name"`
	Tags  []string `json:"tags"`
	Count int      `json:"count"`
	Scope []string `json:"scope,omitempty"`
}

type relatedTagJSON struct {
	ID       int64  `json:"id"`
	Name     string `json:"name"`
	Count    int    `json:"count"`
	Together int    `json:"together"`
}

// TopicList answers GET /api/topics/.
func (h *Handlers) TopicList(c *fiber.Ctx) error {
	proposal, err := h.library(c).Topics(c.UserContext())
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{
		"library": proposal.Library, "covered": proposal.Covered,
		"topics": lists.Map(proposal.Topics, func(topic store.Topic) topicJSON { return topicJSON(topic) }),
	})
}

// TagListRelated answers GET /api/tags/related/.
func (h *Handlers) TagListRelated(c *fiber.Ctx) error {
	tags, err := h.library(c).RelatedTags(c.UserContext(), request.QueryList(c, "tag"), request.QueryList(c, "scope"))
	if err != nil {
		return err
	}
	return answerList(c, tags, func(tag store.RelatedTag) relatedTagJSON { return relatedTagJSON(tag) })
}
