package web

import (
	"github.com/gofiber/fiber/v2"

	picture "github.com/eulermark/eulermark/diagram/render"
	"github.com/eulermark/eulermark/store"
)

func (s *Server) tagsShow(c *fiber.Ctx) error {
	return render(c, tagsPage(pageInfoOf(c), picture.Palette()))
}

func (s *Server) tagListTwins(c *fiber.Ctx) error {
	groups, err := s.library(c).Twins(c.UserContext())
	if err != nil {
		return err
	}
	return answerList(c, groups, func(group []store.Tag) []tagJSON { return jsonList(group, tagToJSON) })
}

func (s *Server) tagsMerge(c *fiber.Ctx) error {
	var body struct {
		Tags []int64 `json:"tags"`
		Into int64   `json:"into"`
	}
	if err := readJSON(c, &body); err != nil {
		return err
	}
	tag, step, err := s.library(c).MergeTags(c.UserContext(), body.Tags, body.Into)
	if err != nil {
		return err
	}
	noteStep(c, step)
	return c.JSON(tagToJSON(tag))
}
