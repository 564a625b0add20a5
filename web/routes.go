package web

import "github.com/gofiber/fiber/v2/middleware/recover"

// addRoutes is the route table. Order matters: whatever follows authenticate needs an account.
func (s *Server) addRoutes() {
	app := s.app
	app.Use(recover.New(recover.Config{EnableStackTrace: true}), setSecurityHeaders, setDeadline, closeAfterUnreadBody)

	app.Get("/health", s.healthShow)
	app.Get("/static/*", s.staticShow)

	form := bufferBody(formLimit)
	app.Get("/login", guardPublicForm, s.loginShow)
	app.Post("/login", form, guardPublicForm, s.loginCreate)
	app.Get(passwordLinkPrefix+":key", guardPublicForm, s.passwordLinkShow)
	app.Post(passwordLinkPrefix+":key", form, guardPublicForm, s.passwordLinkUse)

	app.Use(s.authenticate, bufferBody(jsonLimit), checkCSRF)

	app.Get("/", s.appShow)
	app.Post("/logout", s.loginDelete)
	app.Get("/settings", s.settingsShow)
	app.Post("/settings/password", s.passwordChange)
	app.Post("/settings/tokens", s.tokenCreate)
	app.Post("/settings/tokens/:id/revoke", s.tokenRevoke)
}
