// Package problem turns errors into the status and message that a client is told.
package problem

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"strconv"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram"
	layouts "github.com/eulermark/eulermark/diagram/layout"
	"github.com/eulermark/eulermark/diagram/tidy"
	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/payload"
)

var statusOfKind = map[store.ErrorKind]int{
	store.Invalid:   fiber.StatusBadRequest,
	store.NotFound:  fiber.StatusNotFound,
	store.Conflict:  fiber.StatusConflict,
	store.Stale:     fiber.StatusPreconditionFailed,
	store.Busy:      fiber.StatusTooManyRequests,
	store.Forbidden: fiber.StatusForbidden,
	store.Denied:    fiber.StatusUnauthorized,
}

// Problem is an error as the client is told it.
type Problem struct {
	Status int
	Detail string
	Extra  fiber.Map // further fields of the JSON answer
}

// Body returns the JSON answer.
func (p Problem) Body() fiber.Map {
	body := fiber.Map{"detail": p.Detail}
	maps.Copy(body, p.Extra)
	return body
}

// Of translates an error. Only what is written for users is passed on.
func Of(err error) Problem {
	if refusal, ok := errors.AsType[*importers.ColumnsError](err); ok {
		return Problem{fiber.StatusBadRequest, refusal.Error(), fiber.Map{"found_columns": payload.ColumnsOf(refusal.Columns)}}
	}
	if refusal, ok := errors.AsType[*store.Error](err); ok {
		p := Problem{Status: statusOfKind[refusal.Kind], Detail: refusal.Message}
		if refusal.Field != "" {
			p.Extra = fiber.Map{refusal.Field: []string{refusal.Message}}
		}
		return p
	}
	if illFormed, ok := errors.AsType[*diagram.FaultError](err); ok {
		return Problem{fiber.StatusUnprocessableEntity, illFormed.Error(), fiber.Map{"faults": illFormed.Faults}}
	}
	if errors.Is(err, diagram.ErrInvalidCurve) {
		return Problem{fiber.StatusUnprocessableEntity, err.Error(), fiber.Map{"faults": []diagram.Fault{}}}
	}
	if errors.Is(err, layouts.ErrTooComplex) {
		return Problem{fiber.StatusUnprocessableEntity, err.Error(), fiber.Map{"faults": []diagram.Fault{}, "limit": true}}
	}
	if errors.Is(err, tidy.ErrInvalidSettings) {
		return Problem{Status: fiber.StatusBadRequest, Detail: err.Error()}
	}
	if errors.Is(err, layouts.ErrNoRoom) {
		return Problem{Status: fiber.StatusConflict, Detail: err.Error()}
	}
	if refusal, ok := errors.AsType[*fiber.Error](err); ok {
		return Problem{Status: refusal.Code, Detail: refusal.Message}
	}
	if errors.Is(err, store.ErrDiskFull) {
		return Problem{Status: fiber.StatusInsufficientStorage, Detail: "The server's disk is full, so nothing was saved. Free some space there and try again."}
	}
	if errors.Is(err, store.ErrLocked) {
		return Problem{Status: fiber.StatusServiceUnavailable, Detail: "A command is still writing to the library, so nothing was saved. Try again when it is done."}
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return Problem{Status: fiber.StatusServiceUnavailable, Detail: "The request took too long. Try again."}
	}
	return Problem{Status: fiber.StatusInternalServerError, Detail: "Something went wrong. The server's log has the cause."}
}

// During is Of for work under ctx. Cancelled work can fail with any error, so an unknown one is reported as the cancellation.
func During(ctx context.Context, err error) Problem {
	p := Of(err)
	if p.Status == fiber.StatusInternalServerError && ctx.Err() != nil {
		return Of(context.Cause(ctx))
	}
	return p
}

// Heading returns the title of an error page. A status's own name, such as "Unauthorized" for a used link, would only alarm.
func (p Problem) Heading() string {
	if p.Status == fiber.StatusNotFound {
		return "Not found"
	}
	return "That did not work"
}

// IsRefusal reports whether err is a store.Error of this kind.
func IsRefusal(err error, kind store.ErrorKind) bool {
	refusal, ok := errors.AsType[*store.Error](err)
	return ok && refusal.Kind == kind
}

// TooMany returns the error for a sender who is over a limit, and sets Retry-After.
func TooMany(c *fiber.Ctx, what string, wait time.Duration) error {
	seconds := int(math.Ceil(wait.Seconds()))
	c.Set(fiber.HeaderRetryAfter, strconv.Itoa(seconds))
	return fiber.NewError(fiber.StatusTooManyRequests, fmt.Sprintf("Too many %s. Try again in %d s.", what, seconds))
}

// BadInput is the refusal of a request that cannot be parsed. The field may be empty.
func BadInput(field, format string, args ...any) error {
	return &store.Error{Kind: store.Invalid, Field: field, Message: fmt.Sprintf(format, args...)}
}

// ErrCutOff ends the requests that a shutdown cannot wait for.
var ErrCutOff = fiber.NewError(fiber.StatusServiceUnavailable, "The server stopped before this was done. Try again when it is back.")
