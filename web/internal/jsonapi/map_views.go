package jsonapi

import (
	"strconv"
	"strings"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

// zoneTags splits the name of a zone. The outer zone's is empty.
func zoneTags(joined string) []string {
	return strings.FieldsFunc(joined, func(r rune) bool { return r == ',' })
}

func mapPlaceOf(c *fiber.Ctx) store.MapPlace {
	return store.MapPlace{Island: strings.Clone(c.Query("island")), Open: lists.Map(request.QueryList(c, "open"), zoneTags)}
}

var errNoIsland = problem.BadInput("island", `"island" must be the id of an island.`)

// MapViewShow answers GET /api/map/view/.
func (h *Handlers) MapViewShow(c *fiber.Ctx) (err error) {
	at := mapPlaceOf(c)
	if at.Island == "" {
		return errNoIsland
	}
	var options store.MapViewOptions
	if text := c.Query("dots"); text != "" {
		dots, err := strconv.Atoi(text)
		if err != nil {
			return problem.BadInput("dots", `The parameter "dots" must be a whole number.`)
		}
		options.Dots = &dots
	}
	if c.Query("show") != "" {
		if options.Show, err = bookmarkParameter(c, "show"); err != nil {
			return err
		}
	}
	view, err := h.library(c).MapView(c.UserContext(), at, options)
	if err != nil {
		return err
	}
	return c.JSON(payload.MapViewOf(view))
}

func bookmarkParameter(c *fiber.Ctx, name string) (int64, error) {
	id, err := strconv.ParseInt(c.Query(name), 10, 64)
	if err != nil {
		return 0, problem.BadInput(name, "The parameter %q must be the id of a bookmark.", name)
	}
	return id, nil
}

// MapDotList answers GET /api/map/dots/.
func (h *Handlers) MapDotList(c *fiber.Ctx) error {
	at := mapPlaceOf(c)
	if at.Island == "" {
		return errNoIsland
	}
	window, err := request.Window(c)
	if err != nil {
		return err
	}
	revealed, err := h.library(c).MapReveal(c.UserContext(), at, window)
	if err != nil {
		return err
	}
	return c.JSON(payload.RevealedOf(revealed, ""))
}

type mapDropJSON struct {
	dropJSON
	Island string    `json:"island"`
	Open   []string  `json:"open"`
	Zone   *[]string `json:"zone"`
}

// MapDropCreate answers POST /api/map/drops/.
func (h *Handlers) MapDropCreate(c *fiber.Ctx) error {
	var body mapDropJSON
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	if body.Island == "" {
		return errNoIsland
	}
	drop := body.drop()
	drop.Zone = body.Zone
	step, err := h.library(c).MapDrop(c.UserContext(), store.MapPlace{Island: body.Island, Open: lists.Map(body.Open, zoneTags)}, drop)
	if err != nil {
		return err
	}
	if len(drop.Links) > 0 {
		h.fetchAdded(c, step)
	}
	respond.SetStep(c, step)
	return c.JSON(struct {
		Change *payload.Step `json:"change,omitempty"`
	}{payload.StepOf(step)})
}

type islandCountJSON struct {
	ID    string `json:"id"`
	Count int    `json:"count"`
}

// MapMatchList answers GET /api/map/matches/.
func (h *Handlers) MapMatchList(c *fiber.Ctx) error {
	if at := mapPlaceOf(c); at.Island != "" {
		matches, err := h.library(c).MapMatches(c.UserContext(), at, c.Query("q"))
		if err != nil {
			return err
		}
		return answerMatches(c, matches)
	}
	matches, err := h.library(c).IslandMatches(c.UserContext(), c.Query("q"))
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{
		"count": matches.Count, "hint": matches.Hint,
		"islands": lists.Map(matches.Islands, func(i store.IslandCount) islandCountJSON { return islandCountJSON(i) }),
	})
}

type mapLocationJSON struct {
	Island string   `json:"island"`
	Open   []string `json:"open"`
	Zone   []string `json:"zone"`
	Tray   bool     `json:"tray"`
}

// MapPlaceList answers GET /api/map/places/.
func (h *Handlers) MapPlaceList(c *fiber.Ctx) error {
	id, err := bookmarkParameter(c, "bookmark")
	if err != nil {
		return err
	}
	locations, err := h.library(c).Locate(c.UserContext(), id)
	if err != nil {
		return err
	}
	return c.JSON(lists.Map(locations, func(at store.MapLocation) mapLocationJSON {
		open := lists.Map(at.Open, func(zone []string) string { return strings.Join(zone, ",") })
		return mapLocationJSON{Island: at.Island, Open: open, Zone: lists.OrEmpty(at.Zone), Tray: at.InTray}
	}))
}
