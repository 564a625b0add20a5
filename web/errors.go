package web

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"strconv"
	"time"

	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram"
	layouts "github.com/eulermark/eulermark/diagram/layout"
	"github.com/eulermark/eulermark/diagram/tidy"
	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/store"
)

var statusOfKind = map[store.ErrorKind]int{
	store.Invalid:  fiber.StatusBadRequest,
	store.NotFound: fiber.StatusNotFound,
	store.Conflict: fiber.StatusConflict,
	store.Stale:    fiber.StatusPreconditionFailed,
	store.Busy:     fiber.StatusTooManyRequests,
	store.Denied:   fiber.StatusUnauthorized,
}

// A problem is an error as the client is told it.
type problem struct {
	status int
	detail string
	extra  fiber.Map // further fields of the JSON answer
}

func (p problem) body() fiber.Map {
	body := fiber.Map{"detail": p.detail}
	maps.Copy(body, p.extra)
	return body
}

// problemOf translates an error. Only what is written for users is passed on.
func problemOf(err error) problem {
	if refusal, ok := errors.AsType[*importers.ColumnsError](err); ok {
		return problem{fiber.StatusBadRequest, refusal.Error(), fiber.Map{"found_columns": columnsToJSON(refusal.Columns)}}
	}
	if refusal, ok := errors.AsType[*store.Error](err); ok {
		p := problem{status: statusOfKind[refusal.Kind], detail: refusal.Message}
		if refusal.Field != "" {
			p.extra = fiber.Map{refusal.Field: []string{refusal.Message}}
		}
		return p
	}
	if illFormed, ok := errors.AsType[*diagram.FaultError](err); ok {
		return problem{fiber.StatusUnprocessableEntity, illFormed.Error(), fiber.Map{"faults": illFormed.Faults}}
	}
	if errors.Is(err, diagram.ErrInvalidCurve) {
		return problem{fiber.StatusUnprocessableEntity, err.Error(), fiber.Map{"faults": []diagram.Fault{}}}
	}
	if errors.Is(err, layouts.ErrTooComplex) {
		return problem{fiber.StatusUnprocessableEntity, err.Error(), fiber.Map{"faults": []diagram.Fault{}, "limit": true}}
	}
	if errors.Is(err, tidy.ErrInvalidSettings) {
		return problem{status: fiber.StatusBadRequest, detail: err.Error()}
	}
	if errors.Is(err, layouts.ErrNoRoom) {
		return problem{status: fiber.StatusConflict, detail: err.Error()}
	}
	if refusal, ok := errors.AsType[*fiber.Error](err); ok {
		return problem{status: refusal.Code, detail: refusal.Message}
	}
	if errors.Is(err, store.ErrDiskFull) {
		return problem{status: fiber.StatusInsufficientStorage, detail: "The server's disk is full, so nothing was saved. Free some space there and try again."}
	}
	if errors.Is(err, store.ErrLocked) {
		return problem{status: fiber.StatusServiceUnavailable, detail: "A command is still writing to the library, so nothing was saved. Try again when it is done."}
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return problem{status: fiber.StatusServiceUnavailable, detail: "The request took too long. Try again."}
	}
	return problem{status: fiber.StatusInternalServerError, detail: "Something went wrong. The server's log has the cause."}
}

// problemDuring is problemOf for work that may have been cancelled, which fails with whatever error its current step gives.
func problemDuring(ctx context.Context, err error) problem {
	p := problemOf(err)
	if p.status == fiber.StatusInternalServerError && ctx.Err() != nil {
		return problemOf(context.Cause(ctx))
	}
	return p
}

// answerError is the one place where errors become replies.
func (s *Server) answerError(c *fiber.Ctx, err error) error {
	p := problemDuring(c.UserContext(), err)
	c.SetUserContext(context.WithoutCancel(c.UserContext())) // or no page could be rendered
	s.logFailure(c, p, err)
	c.Status(p.status)
	c.Response().Header.Del(fiber.HeaderContentDisposition)
	if !isAPI(c) {
		return render(c, errorPage(pageInfoOf(c), p.heading(), p.detail))
	}
	if p.status == fiber.StatusUnauthorized {
		c.Set(fiber.HeaderWWWAuthenticate, "Token")
	}
	return c.JSON(p.body())
}

// heading is for a page, where a status's own name, such as "Unauthorized" for a used link, would only alarm.
func (p problem) heading() string {
	if p.status == fiber.StatusNotFound {
		return "Not found"
	}
	return "That did not work"
}

func isRefusal(err error, kind store.ErrorKind) bool {
	refusal, ok := errors.AsType[*store.Error](err)
	return ok && refusal.Kind == kind
}

// renderRefusal shows a form again with the reason why it was refused. Faults of the server are passed on.
func renderRefusal(c *fiber.Ctx, err error, form func(reason string) templ.Component) error {
	p := problemOf(err)
	if p.status >= fiber.StatusInternalServerError {
		return err
	}
	return render(c.Status(p.status), form(p.detail))
}

func tooMany(c *fiber.Ctx, what string, wait time.Duration) error {
	seconds := int(math.Ceil(wait.Seconds()))
	c.Set(fiber.HeaderRetryAfter, strconv.Itoa(seconds))
	return fiber.NewError(fiber.StatusTooManyRequests, fmt.Sprintf("Too many %s. Try again in %d s.", what, seconds))
}

// badInput is the refusal of a request that cannot be parsed. The field may be empty.
func badInput(field, format string, args ...any) error {
	return &store.Error{Kind: store.Invalid, Field: field, Message: fmt.Sprintf(format, args...)}
}
