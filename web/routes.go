package web

import "github.com/gofiber/fiber/v2/middleware/recover"

// addRoutes is the route table. Order matters: whatever follows authenticate needs an account.
func (s *Server) addRoutes() {
	app := s.app
	app.Use(recover.New(recover.Config{EnableStackTrace: true}), setSecurityHeaders, setDeadline, closeAfterUnreadBody)

	app.Get("/health", s.healthShow)
	app.Get("/static/*", s.staticShow)

	app.Use(s.authenticate, bufferBody(jsonLimit))

	app.Get("/", s.appShow)
}
