package web

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

type topicJSON struct {
	Name  string   `json:"name"`
	Tags  []string `json:"tags"`
	Count int      `json:"count"`
}

type relatedTagJSON struct {
	ID       int64  `json:"id"`
	Name     string `json:"name"`
	Count    int    `json:"count"`
	Together int    `json:"together"`
}

func (s *Server) topicList(c *fiber.Ctx) error {
	proposal, err := s.library(c).Topics(c.UserContext())
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{
		"library": proposal.Library, "covered": proposal.Covered,
		"topics": mapped(proposal.Topics, func(topic store.Topic) topicJSON { return topicJSON(topic) }),
	})
}

func (s *Server) tagListRelated(c *fiber.Ctx) error {
	tags, err := s.library(c).RelatedTags(c.UserContext(), queryList(c, "tag"), queryList(c, "scope"))
	if err != nil {
		return err
	}
	return answerList(c, tags, func(tag store.RelatedTag) relatedTagJSON { return relatedTagJSON(tag) })
}
