package web

import (
	"github.com/gofiber/fiber/v2"
	"github.com/gofiber/fiber/v2/middleware/recover"

	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/jsonapi"
	"github.com/eulermark/eulermark/web/internal/pages"
	"github.com/eulermark/eulermark/web/internal/pinboard"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
	"github.com/eulermark/eulermark/web/internal/shares"
	"github.com/eulermark/eulermark/web/internal/staticfiles"
	"github.com/eulermark/eulermark/web/internal/views"
)

// addRoutes is the route table. Order matters: whatever follows Authenticate needs an account, and
// whatever follows ChooseLibrary acts on one library.
func (s *Server) addRoutes(h handlers) {
	app := s.app
	app.Use(s.logRequests(), recover.New(recover.Config{EnableStackTrace: true, StackTraceHandler: s.logPanic}))
	app.Use(s.proxy().StripBase(s.isRoute()))
	app.Use(respond.SetSecurityHeaders, s.proxy().NoteSite, request.SetDeadline(s.lifetime.Working), request.CloseAfterUnreadBody)
	app.Use(s.proxyLogin().NoteSubject)

	app.Get("/health", h.api.HealthShow)
	app.Get("/static/*", staticfiles.Serve)
	app.Get("/icons/", h.icons.List)
	app.Get("/icons/:icon.png", h.icons.Show)

	form := request.BufferBody(request.FormLimit)
	app.Get("/login", auth.GuardPublicForm, h.pages.LoginShow)
	app.Post("/login", form, auth.GuardPublicForm, h.pages.LoginCreate)
	app.Get("/login/oidc", auth.GuardPublicForm, h.pages.OIDCLoginBegin)
	app.Get(pages.OIDCCallbackPath, auth.GuardPublicForm, h.pages.OIDCCallback)
	app.Get(pages.PasswordLinkPrefix+":key", auth.GuardPublicForm, h.pages.PasswordLinkShow)
	app.Post(pages.PasswordLinkPrefix+":key", form, auth.GuardPublicForm, h.pages.PasswordLinkUse)
	app.Get(pages.InvitationPrefix+":key", auth.GuardPublicForm, h.pages.InvitationShow)
	app.Post(pages.InvitationPrefix+":key", form, auth.GuardPublicForm, h.pages.InvitationAccept)

	addPinboardRoutes(app.Group("/v1"), h.pinboard)
	addVisitorRoutes(app, h.shares)

	app.Use(auth.Authenticator{Store: s.store}.Authenticate, request.BufferBody(request.JSONLimit), auth.CheckCSRF)
	addTeamRoutes(app.Group("/api/libraries", auth.RefuseBoundToken), h.api)
	app.Use(auth.Authenticator{Store: s.store}.ChooseLibrary)

	app.Get("/", pages.Show(views.AppPage))
	app.Get("/bookmarks", pages.Show(views.AppPage)) // where linkding's extension sends a search
	app.Get("/save", h.pages.SaveShow)
	app.Get("/bookmarks/new", h.pages.SaveShow) // where linkding's bookmarklet goes
	app.Get("/import", h.pages.ImportShow)
	app.Get("/sync", pages.Show(views.SyncPage))
	app.Get("/tags", h.pages.TagsShow)
	app.Get("/inbox", pages.Show(views.InboxPage))
	app.Get("/duplicates", pages.Show(views.DuplicatesPage))
	app.Get("/rules", pages.Show(views.RulesPage))
	app.Get("/activity", pages.Show(views.ActivityPage))
	app.Get("/trash", pages.Show(views.TrashPage))
	app.Get("/links", pages.Show(views.LinksPage))
	app.Get("/libraries", pages.Show(views.LibrariesPage))
	app.Get("/team", pages.TeamShow)
	app.Post("/logout", h.pages.LoginDelete)
	app.Get("/settings", h.pages.SettingsShow)
	app.Post("/settings/password", h.pages.PasswordChange)
	app.Post("/settings/tokens", h.pages.TokenCreate)
	app.Post("/settings/tokens/:id/revoke", h.pages.TokenRevoke)
	app.Post("/settings/identities", h.pages.IdentityLinkBegin)
	app.Post("/settings/identities/:id/unlink", h.pages.IdentityUnlink)

	accounts := app.Group("/settings/accounts")
	accounts.Post("/", auth.RequireOwner, h.pages.AccountCreate)
	accounts.Post("/link", auth.RequireOwner, h.pages.AccountLinkCreate)
	accounts.Get("/remove", auth.RequireOwner, h.pages.AccountRemovalShow)
	accounts.Post("/remove", auth.RequireOwner, h.pages.AccountRemove)

	addAPIRoutes(app.Group("/api"), h.api, h.shares)
}

// addPinboardRoutes serves Pinboard's API, version 1.
func addPinboardRoutes(v1 fiber.Router, h *pinboard.Handlers) {
	method := func(path string, handlers ...fiber.Handler) {
		v1.Add(fiber.MethodGet, path, handlers...) // not Get, which would let a HEAD write too
		v1.Post(path, handlers...)
	}
	v1.Use("/", h.AnswerErrors, h.Authenticate, request.BufferBody(request.JSONLimit))
	method("/posts/update", h.PostsUpdate)
	method("/posts/add", auth.RequireEditor, h.PostsAdd)
	method("/posts/delete", auth.RequireEditor, h.PostsDelete)
	method("/posts/get", h.PostsGet)
	method("/posts/recent", h.PostsRecent)
	method("/posts/dates", h.PostsDates)
	method("/posts/all", h.PostsAll)
	method("/posts/suggest", h.PostsSuggest)
	method("/tags/get", h.TagsGet)
	method("/tags/delete", auth.RequireEditor, pinboard.WithTagResult(h.TagsDelete))
	method("/tags/rename", auth.RequireEditor, pinboard.WithTagResult(h.TagsRename))
	method("/user/api_token", pinboard.APIToken)
	method("/notes/list", pinboard.NotesList)
	v1.Use("/", pinboard.UnknownMethod)
}

// addVisitorRoutes adds the routes that a share's key opens.
func addVisitorRoutes(app fiber.Router, h *shares.Handlers) {
	get := func(path string, handle shares.VisitorHandler) {
		app.Get(shares.Prefix+":key"+path, h.ForVisitor(handle))
	}
	get("", h.Page)
	get("/embed", h.Embed)
	get("/data", h.File(shares.Data))
	get("/dots", shares.Dots)
	get("/events", h.Events)
	get("/feed.xml", h.File(shares.Feed))
	get("/diagram.svg", h.File(shares.SVG))
	get("/diagram.png", h.File(shares.PNG))
	get("/preview.png", h.File(shares.Preview))
	get("/export", h.Export)
	get("/offline.html", h.File(shares.Offline))
	app.Get(shares.Prefix+":key/icons/", h.ForIcons(shares.IconList))
	app.Get(shares.Prefix+":key/icons/:icon.png", h.ForIcons(shares.IconShow))
	get("/*", shares.NotFound) // or a mistyped address would lead to the login page, with the key in its query
}

// addTeamRoutes adds the routes that manage team libraries. They name their library themselves.
func addTeamRoutes(libraries fiber.Router, h *jsonapi.Handlers) {
	libraries.Get("/", h.LibraryList)
	libraries.Post("/", h.LibraryCreate)
	libraries.Get("/:library/", jsonapi.WithTeam(h.LibraryShow))
	libraries.Patch("/:library/", jsonapi.WithTeam(h.LibraryRename))
	libraries.Delete("/:library/", jsonapi.WithTeam(h.LibraryDelete))
	libraries.Post("/:library/members/", jsonapi.WithTeam(h.MemberAdd))
	libraries.Patch("/:library/members/:member/", jsonapi.WithTeam(h.MemberEdit))
	libraries.Delete("/:library/members/:member/", jsonapi.WithTeam(h.MemberRemove))
	libraries.Get("/:library/invitations/", jsonapi.WithTeam(h.InvitationList))
	libraries.Post("/:library/invitations/", jsonapi.WithTeam(h.InvitationCreate))
	libraries.Delete("/:library/invitations/:invitation/", jsonapi.WithTeam(h.InvitationRevoke))
}

func addAPIRoutes(api fiber.Router, h *jsonapi.Handlers, files *shares.Handlers) {
	// These change nothing in the library, so a viewer may send them.
	api.Post("/bookmarks/similar/", h.BookmarkListSimilar)
	api.Post("/searches/preview/", h.SearchPreview)
	api.Post("/diagrams/:id/verdict/", h.CurveJudge)
	api.Post("/previews/", h.PreviewCreate)
	api.Post("/diagrams/:id/shares/preview/", h.SharePreview)
	api.Post("/library-copies/preview/", h.LibraryCopyPreview)
	api.Post("/library-copies/", h.LibraryCopyCreate) // it writes to another library, and checks the role there

	api.Use("/", auth.RefuseViewersWrites)

	api.Get("/bookmarks/", h.BookmarkList(false))
	api.Post("/bookmarks/", h.BookmarkSave)
	api.Get("/bookmarks/archived/", h.BookmarkList(true))
	api.Get("/bookmarks/shared/", h.BookmarkListShared)
	api.Get("/bookmarks/check/", h.BookmarkCheck)
	api.Get("/bookmarks/ids/", h.BookmarkListIDs)
	api.Get("/bookmarks/tags/", h.BookmarkListTags)
	api.Get("/folders/", h.FolderList)
	api.Post("/bookmarks/bulk/", h.BookmarksEdit)
	api.Post("/bookmarks/links/", h.LinksSave)
	api.Post("/bookmarks/delete/", h.BookmarksDelete)
	api.Get("/bookmarks/:id/", h.BookmarkShow)
	api.Put("/bookmarks/:id/", h.BookmarkEdit)
	api.Patch("/bookmarks/:id/", h.BookmarkEdit)
	api.Delete("/bookmarks/:id/", h.BookmarkDelete)
	api.Post("/bookmarks/:id/archive/", h.BookmarkArchive(true))
	api.Post("/bookmarks/:id/unarchive/", h.BookmarkArchive(false))
	api.Get("/bookmarks/:id/assets/", h.AssetList)
	api.Get("/user/profile/", h.ProfileShow)
	api.Get("/openapi.yaml", openAPIShow)

	api.Post("/piles/accept/", h.PileAccept)
	api.Post("/rejections/", h.RejectionCreate)

	api.Get("/duplicates/", h.DuplicateList)
	api.Get("/duplicates/check/", h.DuplicateCheck)
	api.Post("/duplicates/merge/", h.DuplicatesMerge)

	api.Get("/trash/", h.TrashList)
	api.Post("/trash/restore/", h.TrashRestore)
	api.Post("/trash/empty/", h.TrashEmpty)

	api.Get("/tags/", h.TagList)
	api.Post("/tags/", h.TagSave)
	api.Get("/tags/related/", h.TagListRelated)
	api.Get("/tags/twins/", h.TagListTwins)
	api.Post("/tags/merge/", h.TagsMerge)
	api.Post("/tags/merges/", h.TagGroupsMerge)
	api.Get("/tags/:id/", h.TagShow)
	api.Patch("/tags/:id/", h.TagEdit)
	api.Delete("/tags/:id/", h.TagDelete)
	api.Post("/tags/:id/merge/", h.TagMerge)
	api.Get("/suggestions/", h.SuggestionList)
	api.Get("/suggestions/link/", h.SuggestionsForLink)
	api.Get("/piles/", h.PileList)
	api.Get("/topics/", h.TopicList)

	api.Get("/map/", h.MapShow)
	api.Post("/map/rearrange/", h.MapRearrange)
	api.Post("/map/hidden/", h.MapHideTags)
	api.Patch("/map/islands/:island/", h.IslandRename)
	api.Delete("/map/islands/:island/", h.IslandDismiss)
	api.Post("/map/islands/:island/restore/", h.IslandRestore)
	api.Post("/map/islands/:island/keep/", h.IslandKeep)
	api.Get("/map/view/", h.MapViewShow)
	api.Get("/map/dots/", h.MapDotList)
	api.Post("/map/drops/", h.MapDropCreate)
	api.Get("/map/matches/", h.MapMatchList)
	api.Get("/map/places/", h.MapPlaceList)

	api.Get("/searches/", h.SearchList)
	api.Post("/searches/", h.SearchCreate)
	api.Get("/searches/:id/", h.SearchShow)
	api.Patch("/searches/:id/", h.SearchEdit)
	api.Delete("/searches/:id/", h.SearchDelete)
	api.Post("/searches/:id/apply/", h.SearchApply)

	api.Get("/bundles/", h.BundleList)
	api.Post("/bundles/", h.BundleCreate)
	api.Get("/bundles/:id/", h.BundleShow)
	api.Put("/bundles/:id/", h.BundleEdit)
	api.Patch("/bundles/:id/", h.BundleEdit)
	api.Delete("/bundles/:id/", h.SearchDelete)

	api.Get("/diagrams/", h.DiagramList)
	api.Post("/diagrams/", h.WithLayout(fiber.StatusCreated, jsonapi.DiagramCreate))
	api.Get("/diagrams/:id/", h.DiagramShow)
	api.Patch("/diagrams/:id/", jsonapi.WithDiagram(fiber.StatusOK, h.DiagramRename))
	api.Delete("/diagrams/:id/", h.DiagramDelete)
	api.Get("/diagrams/:id/matches/", h.MatchList)
	api.Get("/diagrams/:id/dots/", h.DotList)
	api.Get("/diagrams/:id/inbox/", h.InboxList)
	api.Post("/diagrams/:id/curves/", jsonapi.WithDiagram(fiber.StatusCreated, h.CurveAdd))
	api.Put("/diagrams/:id/curves/:curve/", jsonapi.WithDiagram(fiber.StatusOK, h.CurveUpdate))
	api.Delete("/diagrams/:id/curves/:curve/", h.CurveDelete)
	api.Get("/diagrams/:id/candidates/", h.CandidateCount)
	api.Get("/diagrams/:id/curves/:curve/candidates/", h.CandidateList)
	api.Get("/diagrams/:id/curves/:curve/mentions/", h.MentionList)
	api.Post("/diagrams/:id/drops/", jsonapi.WithDiagram(fiber.StatusOK, h.DropCreate))
	api.Post("/diagrams/:id/unpark/", jsonapi.WithDiagram(fiber.StatusOK, h.DotsUnpark))
	api.Post("/diagrams/:id/layout/", h.WithLayout(fiber.StatusOK, jsonapi.DiagramLayOut))
	api.Post("/diagrams/:id/tidy/", h.WithLayout(fiber.StatusOK, jsonapi.DiagramTidy))
	api.Post("/diagrams/:id/fit/", h.WithLayout(fiber.StatusOK, jsonapi.DiagramFit))
	api.Post("/diagrams/:id/drill/", h.WithLayout(fiber.StatusCreated, jsonapi.DiagramDrill))

	api.Get("/diagrams/:id/shares/", auth.RequireEditor, h.ShareList)
	api.Post("/diagrams/:id/shares/", h.ShareCreate)
	api.Delete("/diagrams/:id/shares/:share/", h.ShareRevoke)
	api.Get("/diagrams/:id/diagram.svg", files.OwnerFile(shares.SVG))
	api.Get("/diagrams/:id/diagram.png", files.OwnerFile(shares.PNG))
	api.Get("/diagrams/:id/offline.html", files.OwnerFile(shares.Offline))
	api.Post("/copies/", h.CopyCreate)

	api.Post("/imports/", h.ImportCreate)
	api.Get("/export/", h.ExportShow)
	api.Post("/sample/", h.SampleCreate)

	api.Get("/links/", h.CheckedLinkList)
	api.Post("/links/update/", h.MovedLinksUpdate)
	api.Get("/links/check/", h.LinkCheckShow)
	api.Post("/links/check/", h.LinkCheckStart)
	api.Patch("/links/check/", h.LinkCheckEdit)

	api.Get("/icons/fetch/", h.IconFetchShow)
	api.Post("/icons/fetch/", h.IconFetchStart)
	api.Delete("/icons/fetch/", h.IconFetchStop)

	api.Get("/events/", h.EventList)
	api.Use("/connections", auth.RequireEditor)
	api.Get("/connections/", h.ConnectionList)
	api.Post("/connections/", h.ConnectionCreate)
	api.Get("/connections/:id/", h.WithConnection(h.ConnectionShow))
	api.Patch("/connections/:id/", h.WithConnection(h.ConnectionEdit))
	api.Delete("/connections/:id/", h.WithConnection(h.ConnectionDelete))
	api.Post("/connections/:id/test/", h.WithConnection(h.ConnectionTest))
	api.Get("/connections/:id/runs/", h.WithConnection(h.SyncRunList))
	api.Post("/connections/:id/runs/", h.WithConnection(h.SyncRunStart))
	api.Post("/connections/:id/cancel/", h.WithConnection(h.SyncRunCancel))

	api.Get("/activity/", h.ActivityList)
	api.Get("/history/", h.HistoryShow)
	api.Post("/undo/", h.StepUndo)
	api.Post("/redo/", h.StepRedo)
}
