package web

import "github.com/gofiber/fiber/v2"

func (s *Server) trashPageShow(c *fiber.Ctx) error {
	return render(c, trashPage(pageInfoOf(c)))
}
