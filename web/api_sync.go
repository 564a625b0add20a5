package web

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers/syncer"
	"github.com/eulermark/eulermark/store"
)

// ofConnection gives a handler the route's connection, which is the sender's own.
func (s *Server) ofConnection(handle func(*fiber.Ctx, store.Connection) error) fiber.Handler {
	return func(c *fiber.Ctx) error {
		id, err := pathID(c, "id")
		if err != nil {
			return err
		}
		connection, err := s.library(c).Connection(c.UserContext(), id)
		if err != nil {
			return err
		}
		return handle(c, connection)
	}
}

func (s *Server) connectionList(c *fiber.Ctx) error {
	jobs := s.syncs.states(account(c).ID)
	connections, err := s.library(c).Connections(c.UserContext())
	if err != nil {
		return err
	}
	return answerList(c, connections, func(connection store.Connection) connectionJSON {
		return connectionJSONOf(connection, jobs[connection.ID])
	})
}

// connectionShow reads the connection afresh, after its job: see syncJobs.states.
func (s *Server) connectionShow(c *fiber.Ctx, connection store.Connection) error {
	job := s.syncs.states(account(c).ID)[connection.ID]
	connection, err := s.library(c).Connection(c.UserContext(), connection.ID)
	if err != nil {
		return err
	}
	return c.JSON(connectionJSONOf(connection, job))
}

func (s *Server) connectionCreate(c *fiber.Ctx) error {
	var input connectionInput
	if err := readJSON(c, &input); err != nil {
		return err
	}
	added, err := s.library(c).AddConnection(c.UserContext(), input.connection(0), input.Token)
	if err != nil {
		return err
	}
	return s.connectionShow(c.Status(fiber.StatusCreated), added)
}

func (s *Server) connectionEdit(c *fiber.Ctx, connection store.Connection) error {
	input := connectionInput{connectionSettings: settingsOfConnection(connection)}
	if err := readJSON(c, &input); err != nil {
		return err
	}
	if _, err := s.library(c).EditConnection(c.UserContext(), input.connection(connection.ID), input.Token); err != nil {
		return err
	}
	if _, err := s.syncs.cancel(c.UserContext(), syncKeyOf(c, connection)); err != nil {
		return err
	}
	return s.connectionShow(c, connection)
}

func (s *Server) connectionDelete(c *fiber.Ctx, connection store.Connection) error {
	if _, err := s.syncs.cancel(c.UserContext(), syncKeyOf(c, connection)); err != nil {
		return err
	}
	return answerDone(c, store.Step{}, s.library(c).RemoveConnection(c.UserContext(), connection.ID))
}

// connectionTest answers 200 either way: a service that refuses is a result, and no fault of the request or of this server.
func (s *Server) connectionTest(c *fiber.Ctx, connection store.Connection) error {
	if err := s.syncs.test(c.UserContext(), s.library(c), connection.ID); err != nil {
		return c.JSON(fiber.Map{"ok": false, "error": err.Error()})
	}
	return c.JSON(fiber.Map{"ok": true, "error": ""})
}

func (s *Server) syncRunList(c *fiber.Ctx, connection store.Connection) error {
	runs, err := s.library(c).SyncRuns(c.UserContext(), connection.ID)
	if err != nil {
		return err
	}
	return answerList(c, runs, syncRunJSONOf)
}

func (s *Server) syncRunStart(c *fiber.Ctx, connection store.Connection) error {
	var input struct {
		DryRun  bool `json:"dry_run"`
		Approve bool `json:"approve"`
	}
	if err := readJSON(c, &input); err != nil {
		return err
	}
	if connection.Running {
		return errSyncRunning
	}
	options := syncer.Options{DryRun: input.DryRun, Approve: input.Approve}
	if err := s.syncs.start(syncKeyOf(c, connection), s.library(c), options); err != nil {
		return err
	}
	return s.connectionShow(c.Status(fiber.StatusAccepted), connection)
}

func (s *Server) syncRunCancel(c *fiber.Ctx, connection store.Connection) error {
	wasOurs, err := s.syncs.cancel(c.UserContext(), syncKeyOf(c, connection))
	if err == nil && !wasOurs && connection.Running {
		// The scheduler or a command runs it. Saving a connection stops its run in any process.
		_, err = s.library(c).EditConnection(c.UserContext(), connection, "")
	}
	if err != nil {
		return err
	}
	return s.connectionShow(c, connection)
}

func syncKeyOf(c *fiber.Ctx, connection store.Connection) syncKey {
	return syncKey{account: account(c).ID, connection: connection.ID}
}
