package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

type islandNameJSON struct {
	ID    string   `json:"id"`
	Name  string   `json:"name"`
	Tags  []string `json:"tags"`
	Scope []string `json:"scope"`
}

type islandJSON struct {
	islandNameJSON
	Kind    store.IslandKind `json:"kind"`
	Count   int              `json:"count"`
	X       float64          `json:"x"`
	Y       float64          `json:"y"`
	Radius  float64          `json:"radius"`
	Diagram int64            `json:"diagram,omitempty"`
}

func islandNameToJSON(i store.Island) islandNameJSON {
	return islandNameJSON{i.ID, i.Name, lists.OrEmpty(i.Tags), lists.OrEmpty(i.Scope)}
}

func islandToJSON(i store.Island) islandJSON {
	return islandJSON{islandNameToJSON(i), i.Kind, i.Count, i.X, i.Y, i.Radius, i.Diagram}
}

func answerMap(c *fiber.Ctx, shown store.Map, err error) error {
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{
		"islands": lists.Map(shown.Islands, islandToJSON), "dismissed": lists.Map(shown.Dismissed, islandNameToJSON),
		"hidden": lists.OrEmpty(shown.Hidden), "count": shown.Count,
	})
}

// MapShow answers GET /api/map/.
func (h *Handlers) MapShow(c *fiber.Ctx) error {
	shown, err := h.library(c).Map(c.UserContext())
	return answerMap(c, shown, err)
}

// MapRearrange answers POST /api/map/rearrange/.
func (h *Handlers) MapRearrange(c *fiber.Ctx) error {
	shown, err := h.library(c).RearrangeMap(c.UserContext())
	return answerMap(c, shown, err)
}

// answerMapChange answers a change of the map with the map.
func (h *Handlers) answerMapChange(c *fiber.Ctx, step store.Step, err error) error {
	if err != nil {
		return err
	}
	respond.SetStep(c, step)
	return h.MapShow(c)
}

// MapHideTags answers POST /api/map/hidden/.
func (h *Handlers) MapHideTags(c *fiber.Ctx) error {
	body := struct {
		Tags   []string `json:"tags"`
		Hidden bool     `json:"hidden"`
	}{Hidden: true}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	step, err := h.library(c).HideTags(c.UserContext(), body.Tags, body.Hidden)
	return h.answerMapChange(c, step, err)
}

// IslandRename answers PATCH /api/map/islands/:island/.
func (h *Handlers) IslandRename(c *fiber.Ctx) error {
	var body renameJSON
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	step, err := h.library(c).RenameIsland(c.UserContext(), c.Params("island"), body.Name)
	return h.answerMapChange(c, step, err)
}

// IslandDismiss answers DELETE /api/map/islands/:island/.
func (h *Handlers) IslandDismiss(c *fiber.Ctx) error {
	step, err := h.library(c).DismissTopic(c.UserContext(), c.Params("island"), true)
	return respond.NoContent(c, step, err)
}

// IslandRestore answers POST /api/map/islands/:island/restore/.
func (h *Handlers) IslandRestore(c *fiber.Ctx) error {
	step, err := h.library(c).DismissTopic(c.UserContext(), c.Params("island"), false)
	return h.answerMapChange(c, step, err)
}

// IslandKeep answers POST /api/map/islands/:island/keep/.
func (h *Handlers) IslandKeep(c *fiber.Ctx) error {
	view, step, err := h.library(c).KeepIsland(c.UserContext(), c.Params("island"))
	if err != nil {
		return err
	}
	return answerChange(c.Status(fiber.StatusCreated), view, step)
}
