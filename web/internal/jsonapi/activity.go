package jsonapi

import (
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/pasttense"
)

type activityJSON struct {
	ID      int64              `json:"id"`
	Kind    store.ActivityKind `json:"kind"`
	At      time.Time          `json:"at"`
	By      string             `json:"by"`
	User    string             `json:"user"`
	Message string             `json:"message"`
	Step    int64              `json:"step"`
	Undone  bool               `json:"undone"`
	CanUndo bool               `json:"can_undo"`
}

func activityOf(a store.Activity) activityJSON {
	entry := activityJSON{ID: a.ID, Kind: a.Kind, At: a.At.UTC(), By: "user", User: a.User, Step: a.Step, Undone: a.IsUndone, CanUndo: a.CanUndo}
	if a.IsServer {
		entry.By = "server"
	} else if a.User == "" {
		entry.By = "removed"
	}
	switch a.Kind {
	case store.ActivityUndo:
		entry.Message = "Undid: " + a.Summary
	case store.ActivityRedo:
		entry.Message = "Redid: " + a.Summary
	default:
		entry.Message = pasttense.Of(a.Summary)
	}
	return entry
}

// ActivityList answers GET /api/activity/.
func (h *Handlers) ActivityList(c *fiber.Ctx) error {
	p := pagingOf(c)
	entries, count, err := h.library(c).Activity(c.UserContext(), int64(max(c.QueryInt("before"), 0)), p.offset, p.limit)
	if err != nil {
		return err
	}
	return c.JSON(listPage(c, count, lists.Map(entries, activityOf)))
}
