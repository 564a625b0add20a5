package jsonapi

import (
	"cmp"
	"encoding/json"
	"strconv"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

// filterOff is linkding's word for a filter that passes everything.
const filterOff = "off"

// bundleJSON is a saved search in linkding's form.
type bundleJSON struct {
	ID           int64     `json:"id"`
	Name         string    `json:"name"`
	Search       string    `json:"search"`
	AnyTags      string    `json:"any_tags"`
	AllTags      string    `json:"all_tags"`
	ExcludedTags string    `json:"excluded_tags"`
	Unread       string    `json:"filter_unread"`
	Shared       string    `json:"filter_shared"`
	Order        int64     `json:"order"`
	Created      time.Time `json:"date_created"`
	Modified     time.Time `json:"date_modified"`
}

func bundleToJSON(saved store.SavedSearch) bundleJSON {
	parts := cmp.Or(saved.Parts, store.SearchParts{Search: saved.Query})
	return bundleJSON{
		ID: saved.ID, Name: saved.Name, Order: saved.Position, Created: saved.Added, Modified: saved.Modified,
		Search: parts.Search, AnyTags: parts.AnyTags, AllTags: parts.AllTags, ExcludedTags: parts.ExcludedTags,
		Unread: cmp.Or(parts.Unread, filterOff), Shared: cmp.Or(parts.Shared, filterOff),
	}
}

type bundleEditJSON struct {
	Name         *string          `json:"name"`
	Search       *string          `json:"search"`
	AnyTags      *string          `json:"any_tags"`
	AllTags      *string          `json:"all_tags"`
	ExcludedTags *string          `json:"excluded_tags"`
	Unread       *string          `json:"filter_unread"`
	Shared       *string          `json:"filter_shared"`
	Order        *json.RawMessage `json:"order"` // a form sends it as text
}

func (b bundleEditJSON) editParts(parts *store.SearchParts) {
	for part, sent := range map[*string]*string{
		&parts.Search: b.Search, &parts.AnyTags: b.AnyTags, &parts.AllTags: b.AllTags, &parts.ExcludedTags: b.ExcludedTags,
		&parts.Unread: b.Unread, &parts.Shared: b.Shared,
	} {
		if sent != nil {
			*part = strings.TrimSpace(*sent)
		}
	}
	for _, filter := range []*string{&parts.Unread, &parts.Shared} {
		if *filter == filterOff {
			*filter = ""
		}
	}
}

func readBundleEdit(c *fiber.Ctx) (edit store.SearchEdit, err error) {
	var body bundleEditJSON
	if err := readJSONOrForm(c, &body); err != nil {
		return edit, err
	}
	if body.Name == nil && c.Method() != fiber.MethodPatch || body.Name != nil && strings.TrimSpace(*body.Name) == "" {
		return edit, problem.BadInput("name", "A bundle needs a name.")
	}
	edit = store.SearchEdit{Name: body.Name, Parts: body.editParts}
	if body.Order != nil {
		order, err := strconv.ParseInt(strings.Trim(string(*body.Order), `"`), 10, 32)
		if err != nil {
			return edit, problem.BadInput("order", `The field "order" must be a whole number of at most 32 bits.`)
		}
		edit.Position = &order
	}
	return edit, nil
}

// BundleList answers GET /api/bundles/.
func (h *Handlers) BundleList(c *fiber.Ctx) error {
	searches, err := h.library(c).SavedSearches(c.UserContext())
	if err != nil {
		return err
	}
	return answerList(c, searches, bundleToJSON)
}

// BundleShow answers GET /api/bundles/:id/.
func (h *Handlers) BundleShow(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	saved, err := h.library(c).SavedSearch(c.UserContext(), id)
	if err != nil {
		return err
	}
	return c.JSON(bundleToJSON(saved))
}

// BundleCreate answers POST /api/bundles/.
func (h *Handlers) BundleCreate(c *fiber.Ctx) error {
	edit, err := readBundleEdit(c)
	if err != nil {
		return err
	}
	saved, step, err := h.library(c).AddSearch(c.UserContext(), edit)
	if err != nil {
		return err
	}
	respond.SetStep(c, step)
	return c.Status(fiber.StatusCreated).JSON(bundleToJSON(saved))
}

// BundleEdit answers PUT /api/bundles/:id/ and PATCH /api/bundles/:id/.
func (h *Handlers) BundleEdit(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	edit, err := readBundleEdit(c)
	if err != nil {
		return err
	}
	saved, step, err := h.library(c).EditSearch(c.UserContext(), id, edit)
	if err != nil {
		return err
	}
	respond.SetStep(c, step)
	return c.JSON(bundleToJSON(saved))
}
