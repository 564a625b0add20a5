package pages

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
	"github.com/eulermark/eulermark/web/internal/views"
)

// TeamShow answers GET /team. One's own library has no members, so there it leads to the list of libraries.
func TeamShow(c *fiber.Ctx) error {
	if !auth.Membership(c).IsTeam {
		return respond.SeeOther(c, request.Root(c)+"/libraries")
	}
	return views.Render(c, views.TeamPage(views.PageInfoOf(c), auth.Account(c).IsOwner))
}
