package web

import (
	"slices"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

type tagJSON struct {
	ID     int64     `json:"id"`
	Name   string    `json:"name"`
	Colour string    `json:"colour"`
	Added  time.Time `json:"date_added"`
	Count  int       `json:"count"`
}

func tagToJSON(tag store.Tag) tagJSON { return tagJSON(tag) }

func (s *Server) tagList(c *fiber.Ctx) error {
	tags, err := s.library(c).Tags(c.UserContext())
	if err != nil {
		return err
	}
	if c.Query("sort") == "count" {
		slices.SortStableFunc(tags, func(a, b store.Tag) int { return b.Count - a.Count })
	}
	return answerList(c, tags, tagToJSON)
}

func (s *Server) tagShow(c *fiber.Ctx) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	tag, err := s.library(c).Tag(c.UserContext(), id)
	if err != nil {
		return err
	}
	return c.JSON(tagToJSON(tag))
}

func (s *Server) tagSave(c *fiber.Ctx) error {
	var body struct {
		Name   string  `json:"name"`
		Colour *string `json:"colour"`
	}
	if err := readJSONOrForm(c, &body); err != nil {
		return err
	}
	tag, step, err := s.library(c).SaveTag(c.UserContext(), body.Name, body.Colour)
	if err != nil {
		return err
	}
	noteStep(c, step)
	return c.Status(fiber.StatusCreated).JSON(tagToJSON(tag))
}

func (s *Server) tagEdit(c *fiber.Ctx) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	var body struct {
		Name   *string `json:"name"`
		Colour *string `json:"colour"`
	}
	if err := readJSON(c, &body); err != nil {
		return err
	}
	tag, step, err := s.library(c).EditTag(c.UserContext(), id, store.TagEdit(body))
	if err != nil {
		return err
	}
	noteStep(c, step)
	return c.JSON(tagToJSON(tag))
}

func (s *Server) tagDelete(c *fiber.Ctx) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	step, err := s.library(c).DeleteTag(c.UserContext(), id)
	return answerDone(c, step, err)
}

func (s *Server) tagMerge(c *fiber.Ctx) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	var body struct {
		Into int64 `json:"into"`
	}
	if err := readJSON(c, &body); err != nil {
		return err
	}
	return s.answerMerge(c, []int64{id}, body.Into)
}

func (s *Server) tagsMerge(c *fiber.Ctx) error {
	var body struct {
		Tags []int64 `json:"tags"`
		Into int64   `json:"into"`
	}
	if err := readJSON(c, &body); err != nil {
		return err
	}
	return s.answerMerge(c, body.Tags, body.Into)
}

func (s *Server) answerMerge(c *fiber.Ctx, ids []int64, into int64) error {
	tag, step, err := s.library(c).MergeTags(c.UserContext(), ids, into)
	if err != nil {
		return err
	}
	noteStep(c, step)
	return c.JSON(tagToJSON(tag))
}

func (s *Server) tagListTwins(c *fiber.Ctx) error {
	groups, err := s.library(c).Twins(c.UserContext())
	if err != nil {
		return err
	}
	return answerList(c, groups, func(group []store.Tag) []tagJSON { return mapped(group, tagToJSON) })
}
