package web

import (
	"fmt"
	"log/slog"
	"runtime/debug"
	"strings"
	"sync"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/problem"
)

// logRequests makes the middleware that logs a line for each request. Paths, queries,
// headers and bodies can all hold secrets, so a line has the route's pattern and none of them.
func (s *Server) logRequests() fiber.Handler {
	routes := sync.OnceValue(func() []fiber.Route { return s.app.GetRoutes(true) })
	return func(c *fiber.Ctx) error {
		start := time.Now()
		err := c.Next()
		if err != nil {
			err = s.answerError(c, err) // now, so that the status is known
		}
		status := c.Response().StatusCode()
		level := levelOfStatus(status)
		if !s.log.Enabled(c.UserContext(), level) {
			return err
		}
		pattern := c.Route().Path
		if status >= fiber.StatusMultipleChoices { // middleware may have answered before the route was reached
			pattern = patternFor(routes(), c.Method(), c.Path())
		}
		fields := []any{"method", c.Method(), "route", pattern, "status", status, "ms", float64(time.Since(start).Microseconds()) / 1000}
		if id := auth.Account(c).ID; id != 0 {
			fields = append(fields, "account", id)
		}
		s.log.Log(c.UserContext(), level, "request", fields...)
		return err
	}
}

// levelOfStatus keeps the usual log short: one drag makes dozens of requests a second, and a flood thousands.
func levelOfStatus(status int) slog.Level {
	switch {
	case status >= fiber.StatusInternalServerError:
		return slog.LevelWarn // its cause has a line of its own, as an error
	case status >= fiber.StatusBadRequest && status != fiber.StatusTooManyRequests:
		return slog.LevelInfo
	default:
		return slog.LevelDebug
	}
}

// patternFor is empty if no route matches.
func patternFor(routes []fiber.Route, method, path string) string {
	if path != "/" {
		path = strings.TrimRight(path, "/")
	}
	for _, route := range routes {
		fixedStart, _, _ := strings.Cut(route.Path, ":")
		mayMatch := route.Method == method && strings.HasPrefix(path, strings.TrimRight(fixedStart, "/*")) // far cheaper than the match
		if mayMatch && fiber.RoutePatternMatch(path, route.Path, fiber.Config{CaseSensitive: true}) {
			return route.Path
		}
	}
	return ""
}

func (s *Server) logPanic(c *fiber.Ctx, cause any) {
	s.log.Error("panic", "route", c.Route().Path, "cause", fmt.Sprint(cause), "stack", string(debug.Stack()))
}

// logFailure logs the cause of a problem that is the server's fault, unless a shutdown has cut the requests off.
func (s *Server) logFailure(c *fiber.Ctx, p problem.Problem, cause error) {
	if p.Status >= fiber.StatusInternalServerError && s.lifetime.Working.Err() == nil {
		s.log.Error("request failed", "method", c.Method(), "route", c.Route().Path, "error", cause)
	}
}
