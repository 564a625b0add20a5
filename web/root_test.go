package web

import (
	"fmt"
	"html"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/jsonapi"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/request"
)

const publicSite = "https://example.org"

func under(root string) func(*Server) {
	return rebuilt(func(s *Server) { s.config.URL = publicSite + root + "/" })
}

// loggedInUnder logs the owner in with a browser's cookies, which may hold other servers' too.
func (ts *testServer) loggedInUnder(root string, jar http.CookieJar) *testClient {
	ts.t.Helper()
	c := ts.stranger()
	c.http.Jar = jar
	link := root + ts.passwordLink("owner")
	c.submit(link, link, "password", testPassword, "repeat", testPassword).leadsTo(root + "/")
	return c
}

// addTeamAt makes a team library and returns its /l/ID.
func (c *testClient) addTeamAt(root string) string {
	c.t.Helper()
	var made struct{ ID int64 }
	c.post(root+"/api/libraries/", `{"name":"Team"}`).expect(http.StatusCreated).decode(&made)
	return request.LibraryPath(made.ID)
}

// at returns a client whose paths all start with base.
func (c *testClient) at(base string) *testClient {
	moved := *c
	moved.url += base
	return &moved
}

var (
	addressAttribute = regexp.MustCompile(`\s(href|src|action)="(/[^"#]*)`)
	switcherMenu     = regexp.MustCompile(`(?s)aria-label="Libraries" data-place.*?</a>`) // up to its link to one's own library
)

// crawl follows every address on the server that a page names, and returns the paths that it came to.
func (c *testClient) crawl(t *testing.T, root string, queue ...string) map[string]bool {
	t.Helper()
	seen := map[string]bool{}
	for i := 0; i < len(queue); i++ {
		page := queue[i]
		if seen[page] {
			continue
		}
		seen[page] = true
		reply := c.do(http.MethodGet, page, nil)
		if reply.status == http.StatusSeeOther {
			reply.body = fmt.Sprintf(` href="%s"`, reply.header.Get("Location"))
		} else if !strings.HasPrefix(reply.expect(http.StatusOK).header.Get("Content-Type"), "text/html") {
			continue
		}
		for _, match := range addressAttribute.FindAllStringSubmatch(reply.body, -1) {
			switch address := html.UnescapeString(match[2]); {
			case !strings.HasPrefix(address, root+"/") || strings.HasPrefix(address, root+root):
				t.Errorf("%s names %s", page, address)
			case match[1] != "action" && !strings.HasSuffix(address, ".js") && !strings.HasSuffix(address, ".png"): // these are many, or slow
				queue = append(queue, address)
			}
		}
	}
	return seen
}

func TestEveryAddressStaysUnderTheRootAndInItsLibrary(t *testing.T) {
	t.Parallel()
	const root = "/apps/marks"
	ts := newTestServer(t, under(root))
	browser, owner := ts.loggedInUnder(root, ts.visitor().http.Jar), ts.client("owner")
	ts.accountNamed("ada")
	base := root + owner.addTeamAt(root)
	team := owner.at(base)
	seedShared(team)
	share := root + team.share(nil)

	seen := browser.crawl(t, root, base+"/", root+"/settings", share, share+"/embed")
	for _, page := range []string{"/tags", "/inbox", "/duplicates", "/links", "/rules", "/trash", "/save", "/import", "/sync"} {
		if !seen[base+page] {
			t.Errorf("no page leads to %s", base+page)
		}
		reply := browser.get(base+page).expect(http.StatusOK, `data-base="`+base+`"`)
		reply.body = switcherMenu.ReplaceAllString(reply.body, "")
		reply.lacks(`="` + root + page + `"`)
	}
	ts.visitor().crawl(t, root, base+"/tags", share, root+ts.passwordLink("ada"))
	browser.get(base+"/nothing").expect(http.StatusNotFound, `href="`+root+`/"`)

	t.Run("redirects", func(*testing.T) {
		stranger := ts.visitor()
		stranger.get(root).leadsTo(root + "/login")
		stranger.get("/").leadsTo(root + "/login")
		stranger.get(base + "/?q=a%20b").leadsTo(root + "/login?next=" + url.QueryEscape(base+"/?q=a%20b"))
		for next, want := range map[string]string{base + "/tags": base + "/tags", "/other/": root + "/", root + "x/": root + "/", "": root + "/"} {
			browser.get(root + "/login?next=" + url.QueryEscape(next)).leadsTo(want)
		}
		browser.postForm(base+"/api/tags/").expect(http.StatusForbidden, "detail")
		browser.submit(base+"/", root+"/logout").leadsTo(root + "/login")
		browser.get(root + "/").leadsTo(root + "/login")
	})
}

func TestTheAPIsAnswerAlikeWhetherOrNotAProxyStripsTheRoot(t *testing.T) {
	t.Parallel()
	const root = "/marks"
	var log logRecorder
	ts := newTestServer(t, under(root), log.attach)
	owner := ts.client("owner")
	library := owner.addTeamAt(root)
	seedShared(owner)
	ts.giveIcon("owner", "https://example.com/tour")
	var share jsonapi.ShareJSON
	owner.post(sharesPath, nil).expect(http.StatusCreated, publicSite+root+"/s/").decode(&share)
	sharePath := strings.TrimPrefix(share.URL, publicSite+root)

	for _, passed := range []string{root, ""} {
		own, team, visitor := owner.at(passed), owner.at(passed+library), ts.stranger().at(passed)
		visitor.get("/health").expect(http.StatusOK)
		visitor.get("/api/tags/").expect(http.StatusUnauthorized, `"detail"`)
		own.get("/api/openapi.yaml").expect(http.StatusOK, "servers: [{url: "+root+"/}]")
		team.get("/api/openapi.yaml").expect(http.StatusOK, "servers: [{url: "+root+library+"/}]")

		team.post("/api/imports/", "https://a.example/\nhttps://b.example/\n").expect(http.StatusOK)
		team.get("/api/bookmarks/?limit=1").expect(http.StatusOK, `"count":2`, `"next":"`+ts.url+root+library+"/api/bookmarks/?")
		team.get("/v1/posts/all").expect(http.StatusOK, "a.example").lacks("/tour")

		var bookmark payload.Bookmark
		own.get("/api/bookmarks/1/").expect(http.StatusOK, `"favicon_url":"`+ts.url+root+"/icons/").decode(&bookmark)
		visitor.get(strings.TrimPrefix(*bookmark.FaviconURL, ts.url+root)).expect(http.StatusOK)

		// A share's page is cached, so the library in one visitor's path must not reach the next.
		for _, start := range []string{library, ""} {
			visitor.get(start+sharePath).expect(http.StatusOK, `data-base="`+root+`"`, share.URL+"/preview.png", root+sharePath+"/icons/")
		}
		visitor.get(sharePath+"/embed").hasHeader("X-Frame-Options", "")
		visitor.get(sharePath+"/feed.xml").expect(http.StatusOK, share.URL+"/feed.xml")
		visitor.get(sharePath+"/mistyped").expect(http.StatusNotFound).hasHeader("X-Frame-Options", "DENY")
	}
	// Only an upload may be larger than JSONLimit. Its unknown format spares the test the parsing.
	large := strings.Repeat(" ", request.JSONLimit+1)
	owner.post(root+library+"/api/bookmarks/", large).expect(http.StatusRequestEntityTooLarge)
	owner.post(root+library+"/api/imports/?format=none", large).expect(http.StatusBadRequest)

	for _, path := range []string{"/marksx", root + root, "/l/0", "/l/-1", "/l/x", strings.Replace(library, "/l/", "/l/0", 1), library + library} {
		owner.get(path + "/api/tags/").expect(http.StatusSeeOther) // a token opens nothing but the API
	}
	owner.get(root + "/l/999/api/tags/").expect(http.StatusNotFound)

	text := strings.Join(log.take(), "\n")
	if !strings.Contains(text, `"route":"/s/:key/*"`) || strings.Contains(text, sharePath) {
		t.Errorf("the log must have a share's route and not its key:\n%s", text)
	}
}

func TestARootMayHaveTheNameOfAPage(t *testing.T) {
	t.Parallel()
	ts := newTestServer(t, under("/links"))
	login := ts.loggedInUnder("/links", ts.visitor().http.Jar).http.Jar
	address, err := url.Parse(ts.url + "/links/")
	must(t, err)
	browser := ts.stranger()
	for _, cookie := range login.Cookies(address) {
		if cookie.Name == auth.LoginCookie {
			browser = browser.with("Cookie", cookie.String()) // which a proxy passes on, whatever it does to the path
		}
	}
	browser.get("/links/").expect(http.StatusOK, `id="canvas"`)
	for _, path := range []string{"/links/links", "/links"} {
		browser.get(path).expect(http.StatusOK, "js/links/page.js")
	}
}

// Cookies ignore ports, so to a browser these three are on one host.
func TestServersOnOneHostKeepTheirLoginsApart(t *testing.T) {
	t.Parallel()
	atTop := newTestServer(t)
	jar := atTop.visitor().http.Jar
	top := atTop.loggedInUnder("", jar)
	a := newTestServer(t, under("/a")).loggedInUnder("/a", jar)
	b := newTestServer(t, under("/ab")).loggedInUnder("/ab", jar)
	a.submit("/a/", "/a/logout").leadsTo("/a/login")
	a.get("/a/").leadsTo("/a/login")
	b.get("/ab/").expect(http.StatusOK)
	top.get("/").expect(http.StatusOK)
}
