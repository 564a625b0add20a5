package web

import (
	"context"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/views"
)

// answerError is the one place where errors become replies.
func (s *Server) answerError(c *fiber.Ctx, err error) error {
	p := problem.During(c.UserContext(), err)
	c.SetUserContext(context.WithoutCancel(c.UserContext())) // or no page could be rendered
	s.logFailure(c, p, err)
	c.Status(p.Status)
	c.Response().Header.Del(fiber.HeaderContentDisposition)
	if !request.IsAPI(c) {
		return views.Render(c, views.ErrorPage(views.PageInfoOf(c), p.Heading(), p.Detail))
	}
	if p.Status == fiber.StatusUnauthorized {
		c.Set(fiber.HeaderWWWAuthenticate, "Token")
	}
	return c.JSON(p.Body())
}
