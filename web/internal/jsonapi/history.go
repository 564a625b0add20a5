package jsonapi

import (
	"context"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/pasttense"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/presence"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/stream"
)

// HistoryShow answers GET /api/history/.
func (h *Handlers) HistoryShow(c *fiber.Ctx) error {
	history, err := h.library(c).History(c.UserContext())
	if err != nil {
		return err
	}
	named := func(step store.Step) fiber.Map {
		if step.ID == 0 {
			return nil
		}
		return fiber.Map{"step": step.ID, "summary": step.Summary, "message": pasttense.Of(step.Summary)}
	}
	return c.JSON(fiber.Map{"undo": named(history.Undo), "redo": named(history.Redo), "version": history.Version})
}

// StepUndo answers POST /api/undo/.
func (h *Handlers) StepUndo(c *fiber.Ctx) error {
	var body struct {
		Step int64 `json:"step"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	step, err := h.library(c).Undo(c.UserContext(), body.Step)
	if err != nil {
		return err
	}
	return c.JSON(payload.StepOf(step))
}

// StepRedo answers POST /api/redo/.
func (h *Handlers) StepRedo(c *fiber.Ctx) error {
	step, err := h.library(c).Redo(c.UserContext())
	if err != nil {
		return err
	}
	return c.JSON(payload.StepOf(step))
}

// EventList streams the library's version whenever it changes, until the sender leaves or gets another role.
// Only those who ask for it are counted as there and told who else is, since other clients expect nothing but numbers.
func (h *Handlers) EventList(c *fiber.Ctx) error {
	library, account, membership := h.library(c), auth.Account(c), auth.Membership(c)
	feed := stream.Feed{Values: func(ctx context.Context) <-chan int64 {
		return library.Watch(whileInRole(ctx, library, membership.Role))
	}}
	if c.Query("presence") == "yes" && membership.IsTeam {
		person := presence.Person{User: account.Name, Diagram: int64(max(c.QueryInt("diagram"), 0))}
		feed.People = func(ctx context.Context) <-chan []presence.Person { return h.presence.Enter(ctx, library.ID(), person) }
	}
	return stream.Events(h.Streamer, c, h.OpenStreams, account.ID, feed)
}

// whileInRole returns a context that ends with a member's role. The end of its stream has a page look at the membership again.
func whileInRole(ctx context.Context, library *store.Library, role store.Role) context.Context {
	ctx, cancel := context.WithCancel(ctx)
	go func() {
		defer cancel()
		for current := range library.WatchRole(ctx) {
			if current != role {
				return
			}
		}
	}()
	return ctx
}
