package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers/syncer"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/jobs"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

// WithConnection loads the route's connection from the sender's library and passes it to handle.
func (h *Handlers) WithConnection(handle func(*fiber.Ctx, store.Connection) error) fiber.Handler {
	return func(c *fiber.Ctx) error {
		id, err := request.PathID(c, "id")
		if err != nil {
			return err
		}
		connection, err := h.library(c).Connection(c.UserContext(), id)
		if err != nil {
			return err
		}
		return handle(c, connection)
	}
}

// ConnectionList answers GET /api/connections/.
func (h *Handlers) ConnectionList(c *fiber.Ctx) error {
	states := h.Syncs.States(auth.Library(c).ID())
	connections, err := h.library(c).Connections(c.UserContext())
	if err != nil {
		return err
	}
	return answerList(c, connections, func(connection store.Connection) ConnectionJSON {
		return connectionJSONOf(connection, states[connection.ID])
	})
}

// ConnectionShow answers with a connection. It reads the connection again after its job's state: see jobs.Syncs.States.
func (h *Handlers) ConnectionShow(c *fiber.Ctx, connection store.Connection) error {
	job := h.Syncs.States(auth.Library(c).ID())[connection.ID]
	connection, err := h.library(c).Connection(c.UserContext(), connection.ID)
	if err != nil {
		return err
	}
	return c.JSON(connectionJSONOf(connection, job))
}

// ConnectionCreate answers POST /api/connections/.
func (h *Handlers) ConnectionCreate(c *fiber.Ctx) error {
	var input connectionInput
	if err := request.ReadJSON(c, &input); err != nil {
		return err
	}
	added, err := h.library(c).AddConnection(c.UserContext(), input.connection(0), input.Token)
	if err != nil {
		return err
	}
	return h.ConnectionShow(c.Status(fiber.StatusCreated), added)
}

// ConnectionEdit answers PATCH /api/connections/:id/.
func (h *Handlers) ConnectionEdit(c *fiber.Ctx, connection store.Connection) error {
	input := connectionInput{connectionSettings: settingsOfConnection(connection)}
	if err := request.ReadJSON(c, &input); err != nil {
		return err
	}
	if _, err := h.library(c).EditConnection(c.UserContext(), input.connection(connection.ID), input.Token); err != nil {
		return err
	}
	if _, err := h.Syncs.Cancel(c.UserContext(), syncKeyOf(c, connection)); err != nil {
		return err
	}
	return h.ConnectionShow(c, connection)
}

// ConnectionDelete answers DELETE /api/connections/:id/.
func (h *Handlers) ConnectionDelete(c *fiber.Ctx, connection store.Connection) error {
	if _, err := h.Syncs.Cancel(c.UserContext(), syncKeyOf(c, connection)); err != nil {
		return err
	}
	return respond.NoContent(c, store.Step{}, h.library(c).RemoveConnection(c.UserContext(), connection.ID))
}

// ConnectionTest answers 200 either way: a service that refuses is a result, and no fault of the request or of this server.
func (h *Handlers) ConnectionTest(c *fiber.Ctx, connection store.Connection) error {
	if err := h.Syncs.Test(c.UserContext(), h.library(c), connection.ID); err != nil {
		return c.JSON(fiber.Map{"ok": false, "error": err.Error()})
	}
	return c.JSON(fiber.Map{"ok": true, "error": ""})
}

// SyncRunList answers GET /api/connections/:id/runs/.
func (h *Handlers) SyncRunList(c *fiber.Ctx, connection store.Connection) error {
	runs, err := h.library(c).SyncRuns(c.UserContext(), connection.ID)
	if err != nil {
		return err
	}
	return answerList(c, runs, syncRunJSONOf)
}

// SyncRunStart answers POST /api/connections/:id/runs/.
func (h *Handlers) SyncRunStart(c *fiber.Ctx, connection store.Connection) error {
	var input struct {
		DryRun  bool `json:"dry_run"`
		Approve bool `json:"approve"`
	}
	if err := request.ReadJSON(c, &input); err != nil {
		return err
	}
	if connection.Running {
		return jobs.ErrSyncRunning
	}
	// A run that cannot begin leaves no report, so a forgotten token is refused here.
	if _, err := h.library(c).ConnectionToken(c.UserContext(), connection.ID); err != nil {
		return err
	}
	options := syncer.Options{DryRun: input.DryRun, Approve: input.Approve}
	if err := h.Syncs.Start(syncKeyOf(c, connection), h.library(c), options); err != nil {
		return err
	}
	return h.ConnectionShow(c.Status(fiber.StatusAccepted), connection)
}

// SyncRunCancel answers POST /api/connections/:id/cancel/.
func (h *Handlers) SyncRunCancel(c *fiber.Ctx, connection store.Connection) error {
	wasOurs, err := h.Syncs.Cancel(c.UserContext(), syncKeyOf(c, connection))
	if err == nil && !wasOurs && connection.Running {
		// The scheduler or a command runs it. Saving a connection stops its run in any process.
		_, err = h.library(c).EditConnection(c.UserContext(), connection, "")
	}
	if err != nil {
		return err
	}
	return h.ConnectionShow(c, connection)
}

func syncKeyOf(c *fiber.Ctx, connection store.Connection) jobs.SyncKey {
	return jobs.SyncKey{Account: auth.Library(c).ID(), Connection: connection.ID}
}
