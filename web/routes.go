package web

import (
	"github.com/gofiber/fiber/v2"
	"github.com/gofiber/fiber/v2/middleware/recover"
)

// addRoutes is the route table. Order matters: whatever follows authenticate needs an account.
func (s *Server) addRoutes() {
	app := s.app
	app.Use(s.logRequests(), recover.New(recover.Config{EnableStackTrace: true, StackTraceHandler: s.logPanic}))
	app.Use(setSecurityHeaders, s.noteSite, s.setDeadline, closeAfterUnreadBody)

	app.Get("/health", s.healthShow)
	app.Get("/static/*", s.staticShow)

	form := bufferBody(formLimit)
	app.Get("/login", guardPublicForm, s.loginShow)
	app.Post("/login", form, guardPublicForm, s.loginCreate)
	app.Get(passwordLinkPrefix+":key", guardPublicForm, s.passwordLinkShow)
	app.Post(passwordLinkPrefix+":key", form, guardPublicForm, s.passwordLinkUse)

	s.addPinboardRoutes(app.Group("/v1"))
	s.addVisitorRoutes()

	app.Use(s.authenticate, bufferBody(jsonLimit), checkCSRF)

	app.Get("/", showPage(appPage))
	app.Get("/bookmarks", showPage(appPage)) // where linkding's extension sends a search
	app.Get("/save", s.saveShow)
	app.Get("/bookmarks/new", s.saveShow) // where linkding's bookmarklet goes
	app.Get("/import", s.importShow)
	app.Get("/sync", showPage(syncPage))
	app.Get("/tags", s.tagsShow)
	app.Get("/inbox", showPage(inboxPage))
	app.Get("/trash", showPage(trashPage))
	app.Post("/logout", s.loginDelete)
	app.Get("/settings", s.settingsShow)
	app.Post("/settings/password", s.passwordChange)
	app.Post("/settings/tokens", s.tokenCreate)
	app.Post("/settings/tokens/:id/revoke", s.tokenRevoke)
	s.addAccountRoutes(app.Group("/settings/accounts"))
	s.addLibraryRoutes(app.Group("/api"))
}

func (s *Server) addLibraryRoutes(api fiber.Router) {
	api.Get("/bookmarks/", s.bookmarkList(false))
	api.Post("/bookmarks/", s.bookmarkSave)
	api.Get("/bookmarks/archived/", s.bookmarkList(true))
	api.Get("/bookmarks/shared/", s.bookmarkListShared)
	api.Get("/bookmarks/check/", s.bookmarkCheck)
	api.Get("/bookmarks/ids/", s.bookmarkListIDs)
	api.Post("/bookmarks/bulk/", s.bookmarksEdit)
	api.Post("/bookmarks/links/", s.linksSave)
	api.Post("/bookmarks/delete/", s.bookmarksDelete)
	api.Get("/bookmarks/:id/", s.bookmarkShow)
	api.Put("/bookmarks/:id/", s.bookmarkEdit)
	api.Patch("/bookmarks/:id/", s.bookmarkEdit)
	api.Delete("/bookmarks/:id/", s.bookmarkDelete)
	api.Post("/bookmarks/:id/archive/", s.bookmarkArchive(true))
	api.Post("/bookmarks/:id/unarchive/", s.bookmarkArchive(false))
	api.Get("/bookmarks/:id/assets/", s.assetList)
	api.Get("/bundles/", answerEmptyList)
	api.Get("/user/profile/", s.profileShow)
	api.Get("/openapi.yaml", openAPIShow)

	api.Get("/trash/", s.trashList)
	api.Post("/trash/restore/", s.trashRestore)
	api.Post("/trash/empty/", s.trashEmpty)

	api.Get("/tags/", s.tagList)
	api.Post("/tags/", s.tagSave)
	api.Get("/tags/related/", s.tagListRelated)
	api.Get("/tags/twins/", s.tagListTwins)
	api.Post("/tags/merge/", s.tagsMerge)
	api.Get("/tags/:id/", s.tagShow)
	api.Patch("/tags/:id/", s.tagEdit)
	api.Delete("/tags/:id/", s.tagDelete)
	api.Post("/tags/:id/merge/", s.tagMerge)
	api.Get("/topics/", s.topicList)

	api.Get("/diagrams/", s.diagramList)
	api.Post("/diagrams/", s.layoutWrite(fiber.StatusCreated, diagramCreate))
	api.Get("/diagrams/:id/", s.diagramShow)
	api.Patch("/diagrams/:id/", diagramWrite(fiber.StatusOK, s.diagramRename))
	api.Delete("/diagrams/:id/", s.diagramDelete)
	api.Get("/diagrams/:id/matches/", s.matchList)
	api.Get("/diagrams/:id/inbox/", s.inboxList)
	api.Post("/diagrams/:id/verdict/", s.curveJudge)
	api.Post("/diagrams/:id/curves/", diagramWrite(fiber.StatusCreated, s.curveAdd))
	api.Put("/diagrams/:id/curves/:curve/", diagramWrite(fiber.StatusOK, s.curveUpdate))
	api.Delete("/diagrams/:id/curves/:curve/", s.curveDelete)
	api.Post("/diagrams/:id/drops/", diagramWrite(fiber.StatusOK, s.dropCreate))
	api.Post("/diagrams/:id/unpark/", diagramWrite(fiber.StatusOK, s.dotsUnpark))
	api.Post("/diagrams/:id/layout/", s.layoutWrite(fiber.StatusOK, diagramLayOut))
	api.Post("/diagrams/:id/tidy/", s.layoutWrite(fiber.StatusOK, diagramTidy))
	api.Post("/diagrams/:id/fit/", s.layoutWrite(fiber.StatusOK, diagramFit))
	api.Post("/diagrams/:id/drill/", s.layoutWrite(fiber.StatusCreated, diagramDrill))
	api.Post("/previews/", s.previewCreate)

	api.Get("/diagrams/:id/shares/", s.shareList)
	api.Post("/diagrams/:id/shares/", s.shareCreate)
	api.Post("/diagrams/:id/shares/preview/", s.sharePreview)
	api.Delete("/diagrams/:id/shares/:share/", s.shareRevoke)
	api.Get("/diagrams/:id/diagram.svg", s.shareFileShow(svgForm))
	api.Get("/diagrams/:id/diagram.png", s.shareFileShow(pngForm))
	api.Get("/diagrams/:id/offline.html", s.shareFileShow(offlineForm))
	api.Post("/copies/", s.copyCreate)

	api.Post("/imports/", s.importCreate)
	api.Get("/export/", s.exportShow)
	api.Post("/sample/", s.sampleCreate)

	api.Get("/events/", s.eventList)
	api.Get("/connections/", s.connectionList)
	api.Post("/connections/", s.connectionCreate)
	api.Get("/connections/:id/", s.ofConnection(s.connectionShow))
	api.Patch("/connections/:id/", s.ofConnection(s.connectionEdit))
	api.Delete("/connections/:id/", s.ofConnection(s.connectionDelete))
	api.Post("/connections/:id/test/", s.ofConnection(s.connectionTest))
	api.Get("/connections/:id/runs/", s.ofConnection(s.syncRunList))
	api.Post("/connections/:id/runs/", s.ofConnection(s.syncRunStart))
	api.Post("/connections/:id/cancel/", s.ofConnection(s.syncRunCancel))

	api.Get("/history/", s.historyShow)
	api.Post("/undo/", s.stepUndo)
	api.Post("/redo/", s.stepRedo)
}
