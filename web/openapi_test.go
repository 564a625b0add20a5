package web

import (
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/pages"
	"github.com/eulermark/eulermark/web/internal/shares"
)

func loadOpenAPI(t *testing.T) *openapi3.T {
	t.Helper()
	file, err := openapi3.NewLoader().LoadFromData(openAPIFile)
	must(t, err)
	return file
}

// operationsOf names each operation as the router would, such as "GET /api/tags/:id/".
func operationsOf(file *openapi3.T) map[string]*openapi3.Operation {
	operations, asInRouter := map[string]*openapi3.Operation{}, strings.NewReplacer("{", ":", "}", "")
	for path, item := range file.Paths.Map() {
		for method, operation := range item.Operations() {
			operations[method+" "+asInRouter.Replace(path)] = operation
		}
	}
	return operations
}

func TestOpenAPIFileIsValidAndServed(t *testing.T) {
	must(t, loadOpenAPI(t).Validate(t.Context(), openapi3.EnableSchemaFormatValidation()))
	browser := newTestServer(t).loggedIn("owner")
	browser.get("/settings").expect(http.StatusOK, `href="/api/openapi.yaml"`)
	browser.get("/api/openapi.yaml").expect(http.StatusOK, string(openAPIFile))
}

func TestOpenAPIFileHasEveryRouteButThePages(t *testing.T) {
	team := newInvitingTeam(t)
	ts := team.testServer
	_, invitation := team.invite(store.Editor, false)
	api := ts.client("owner")
	seedShared(api)
	share := api.share(nil)
	browser := ts.loggedIn("owner")
	browser = browser.with(auth.CSRFHeader, browser.csrfTokenAt("/"))
	keys := strings.NewReplacer(shares.Prefix+":key", share, pages.PasswordLinkPrefix+":key", ts.passwordLink("ada"), pages.InvitationPrefix+":key", invitation)

	unmet := operationsOf(loadOpenAPI(t))
	for _, route := range ts.app.GetRoutes(true) { // GET comes first, before a POST logs out
		name := route.Method + " " + route.Path
		switch {
		case unmet[name] != nil:
			delete(unmet, name)
		case route.Method == fiber.MethodHead: // Fiber's twin of each GET
		case !isForBrowsers(browser, route, keys):
			t.Errorf("openapi.yaml lacks %s, which is no page", name)
		}
	}
	for name := range unmet {
		t.Errorf("openapi.yaml has %s, which is no route", name)
	}
}

var routeParameter = regexp.MustCompile(`:\w+|\*`)

// isForBrowsers asks the route itself. Outside the APIs it may be a page, which shows HTML or leads
// elsewhere; a form's target, which may also refuse an empty form; or a wildcard, which refuses a made-up name.
func isForBrowsers(browser *testClient, route fiber.Route, keys *strings.Replacer) bool {
	if strings.HasPrefix(route.Path, "/api/") || strings.HasPrefix(route.Path, "/v1/") {
		return false
	}
	// One page asks about an account, by its name.
	reply := browser.do(route.Method, routeParameter.ReplaceAllString(keys.Replace(route.Path), "1")+"?name=ada", nil)
	mayRefuse := route.Method == fiber.MethodPost || strings.HasSuffix(route.Path, "*")
	isHTML := strings.HasPrefix(reply.header.Get("Content-Type"), fiber.MIMETextHTML)
	return reply.status == http.StatusSeeOther || (isHTML && (reply.status == http.StatusOK || mayRefuse))
}

func TestANewRouteIsNotTakenForAPage(t *testing.T) {
	ts := newTestServer(t, func(s *Server) {
		s.app.All("/statistics", s.newHandlers().api.HealthShow)
		s.app.Get("/statistics/:id", s.newHandlers().api.BookmarkShow)
	})
	browser := ts.loggedIn("owner")
	browser = browser.with(auth.CSRFHeader, browser.csrfTokenAt("/"))
	for _, route := range []fiber.Route{{Method: "GET", Path: "/statistics"}, {Method: "POST", Path: "/statistics"}, {Method: "GET", Path: "/statistics/:id"}} {
		if isForBrowsers(browser, route, strings.NewReplacer()) {
			t.Errorf("%s %s passes for a page", route.Method, route.Path)
		}
	}
}

func TestOpenAPIFileSaysWhatNeedsNoAccount(t *testing.T) {
	stranger := newTestServer(t).stranger()
	for name, operation := range operationsOf(loadOpenAPI(t)) {
		method, path, _ := strings.Cut(name, " ")
		status := stranger.do(method, routeParameter.ReplaceAllString(path, "1"), nil).status
		if isPublic := operation.Security != nil && len(*operation.Security) == 0; isPublic == (status == http.StatusUnauthorized) {
			t.Errorf("%s answers a stranger with %d, but public is %t", name, status, isPublic)
		}
	}
}

func TestUndocumentedFieldsAreFound(t *testing.T) {
	diagram := loadOpenAPI(t).Components.Schemas["Diagram"].Value
	value := map[string]any{"id": 1, "owner": 1, "curves": []any{map[string]any{"colour": "", "ellipse": map[string]any{"rx": 1, "rz": 1}}}}
	got := undocumentedFields(value, diagram, "")
	if slices.Sort(got); !slices.Equal(got, []string{".curves[].ellipse.rz", ".owner"}) {
		t.Errorf("found %q", got)
	}
}
