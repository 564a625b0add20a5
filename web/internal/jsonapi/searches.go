package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

type searchJSON struct {
	ID    int64    `json:"id"`
	Name  string   `json:"name"`
	Query string   `json:"query"`
	Tags  []string `json:"tags"`
}

func searchToJSON(saved store.SavedSearch) searchJSON {
	return searchJSON{ID: saved.ID, Name: saved.Name, Query: saved.Query, Tags: saved.Tags}
}

type searchEditJSON struct {
	Name  *string   `json:"name"`
	Query *string   `json:"query"`
	Tags  *[]string `json:"tags"`
	Apply bool      `json:"apply"`
}

func (e searchEditJSON) edit() store.SearchEdit {
	return store.SearchEdit{Name: e.Name, Query: e.Query, Tags: e.Tags, Apply: e.Apply}
}

// SearchList answers GET /api/searches/.
func (h *Handlers) SearchList(c *fiber.Ctx) error {
	searches, err := h.library(c).SavedSearches(c.UserContext())
	if err != nil {
		return err
	}
	return answerList(c, searches, searchToJSON)
}

// SearchShow answers GET /api/searches/:id/.
func (h *Handlers) SearchShow(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	saved, err := h.library(c).SavedSearch(c.UserContext(), id)
	if err != nil {
		return err
	}
	return c.JSON(searchToJSON(saved))
}

// SearchCreate answers POST /api/searches/.
func (h *Handlers) SearchCreate(c *fiber.Ctx) error {
	var body searchEditJSON
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	saved, step, err := h.library(c).AddSearch(c.UserContext(), body.edit())
	if err != nil {
		return err
	}
	respond.SetStep(c, step)
	return c.Status(fiber.StatusCreated).JSON(searchToJSON(saved))
}

// SearchEdit answers PATCH /api/searches/:id/.
func (h *Handlers) SearchEdit(c *fiber.Ctx) error {
	var body searchEditJSON
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	return h.answerSearchEdit(c, body.edit())
}

// SearchApply answers POST /api/searches/:id/apply/.
func (h *Handlers) SearchApply(c *fiber.Ctx) error {
	return h.answerSearchEdit(c, store.SearchEdit{Apply: true})
}

func (h *Handlers) answerSearchEdit(c *fiber.Ctx, fields store.SearchEdit) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	saved, step, err := h.library(c).EditSearch(c.UserContext(), id, fields)
	if err != nil {
		return err
	}
	respond.SetStep(c, step)
	return c.JSON(searchToJSON(saved))
}

// SearchDelete answers DELETE /api/searches/:id/ and DELETE /api/bundles/:id/.
func (h *Handlers) SearchDelete(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	step, err := h.library(c).DeleteSearch(c.UserContext(), id)
	return respond.NoContent(c, step, err)
}

type ruleGainJSON struct {
	Bookmark payload.Bookmark `json:"bookmark"`
	Gains    []string         `json:"gains"`
}

type rulePreviewJSON struct {
	ListJSON[ruleGainJSON]
	Matches  int `json:"matches"`
	Withheld int `json:"withheld"`
}

// SearchPreview answers POST /api/searches/preview/.
func (h *Handlers) SearchPreview(c *fiber.Ctx) error {
	var body struct {
		Query string   `json:"query"`
		Tags  []string `json:"tags"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	page := pagingOf(c)
	preview, err := h.library(c).PreviewRule(c.UserContext(), body.Query, body.Tags, page.limit, page.offset)
	if err != nil {
		return err
	}
	bookmarkOf, err := h.bookmarkConverter(c)
	if err != nil {
		return err
	}
	gains := lists.Map(preview.Gains, func(gain store.RuleGain) ruleGainJSON {
		return ruleGainJSON{bookmarkOf(gain.Bookmark), gain.Tags}
	})
	return c.JSON(rulePreviewJSON{listPage(c, preview.Gaining, gains), preview.Matches, preview.Withheld})
}
