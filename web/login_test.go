package web

import (
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/web/internal/auth"
)

const testPassword = "a good password"

var csrfMetaPattern = regexp.MustCompile(`name="csrf-token" content="([^"]+)"`)

// visitor returns a client that keeps cookies.
func (ts *testServer) visitor() *testClient {
	ts.t.Helper()
	c := ts.stranger()
	var err error
	c.http.Jar, err = cookiejar.New(nil)
	must(ts.t, err)
	return c
}

// loggedIn returns a client with the login cookie of the named account, whose password becomes testPassword.
func (ts *testServer) loggedIn(name string) *testClient {
	ts.t.Helper()
	c := ts.visitor()
	link := ts.passwordLink(name)
	c.submit(link, link, "password", testPassword, "repeat", testPassword).leadsTo("/")
	return c
}

func (ts *testServer) passwordLink(name string) string {
	ts.t.Helper()
	key, err := ts.store.AddPasswordLink(ts.t.Context(), ts.accountNamed(name).ID)
	must(ts.t, err)
	return PasswordLinkPath(key)
}

func (c *testClient) csrfTokenAt(page string) string {
	c.t.Helper()
	return csrfMetaPattern.FindStringSubmatch(c.get(page).expect(http.StatusOK, "csrf-token").body)[1]
}

// submit opens page, and posts its CSRF token with the pairs of names and values to action.
func (c *testClient) submit(page, action string, pairs ...string) testReply {
	c.t.Helper()
	return c.postForm(action, append(pairs, auth.CSRFFieldName, c.csrfTokenAt(page))...)
}

func (c *testClient) postForm(action string, pairs ...string) testReply {
	c.t.Helper()
	form := url.Values{}
	for i := 0; i < len(pairs); i += 2 {
		form.Set(pairs[i], pairs[i+1])
	}
	return c.with("Content-Type", "application/x-www-form-urlencoded").post(action, form.Encode())
}

func (c *testClient) logIn(name, password string) testReply {
	c.t.Helper()
	return c.submit("/login", "/login", "name", name, "password", password)
}

func (r testReply) leadsTo(location string) {
	r.t.Helper()
	if got := r.expect(http.StatusSeeOther).header.Get("Location"); got != location {
		r.t.Fatalf("%s leads to %q, want %q", r.request, got, location)
	}
}

func TestPasswordLinkSurvivesUntilItIsUsed(t *testing.T) {
	ts := newTestServer(t)
	link, c := ts.passwordLink("owner"), ts.visitor()
	c.get("/login").expect(http.StatusOK, "no password yet").lacks(link)
	c.submit(link, link, "password", testPassword, "repeat", "other").expect(http.StatusBadRequest, "differ")
	c.submit(link, link, "password", "short", "repeat", "short").expect(http.StatusBadRequest, "at least 8")
	c.postForm(link, "password", testPassword, "repeat", testPassword).expect(http.StatusForbidden)
	c.submit(link, link, "password", testPassword, "repeat", testPassword).leadsTo("/")
	c.get("/").expect(http.StatusOK)
	c.get(link).expect(http.StatusUnauthorized, "has been used")
}

func TestLoginReturnsToThePageAndLogoutEndsIt(t *testing.T) {
	ts := newTestServer(t)
	ts.loggedIn("ada")
	c := ts.visitor()
	c.get("/").leadsTo("/login")
	c.get("/settings?a=b%20c").leadsTo("/login?next=" + url.QueryEscape("/settings?a=b%20c"))
	c.logIn("ada", "wrong").expect(http.StatusUnauthorized, "name or the password is wrong")
	c.logIn(`"><b>`, "wrong").expect(http.StatusUnauthorized, "name or the password is wrong").lacks(`"><b>"`)

	reply := c.submit("/login", "/login", "name", " Ada ", "password", testPassword, "next", "/settings")
	reply.leadsTo("/settings")
	c.get("/login?next=//example.org").leadsTo("/")

	var cookies []string
	for _, cookie := range (&http.Response{Header: reply.header}).Cookies() {
		cookies = append(cookies, cookie.Name+"="+cookie.Value)
	}
	copied := ts.stranger().with("Cookie", strings.Join(cookies, "; "))
	copied.get("/").expect(http.StatusOK)
	c.submit("/", "/logout").leadsTo("/login")
	copied.get("/").leadsTo("/login")
}

func TestCookiesAreSecureExactlyBehindHTTPS(t *testing.T) {
	ts := newTestServer(t)
	ts.loggedIn("owner")
	for _, tc := range []struct {
		header, value string
		secure        bool
	}{
		{"Origin", ts.url, false},
		{"Origin", "https://marks.example.org", true},
		{"X-Forwarded-Proto", "https", false},
	} {
		c := ts.visitor()
		token := c.csrfTokenAt("/login")
		reply := c.with(tc.header, tc.value).postForm("/login", "name", "owner", "password", testPassword, auth.CSRFFieldName, token)
		reply.leadsTo("/")
		cookies := (&http.Response{Header: reply.header}).Cookies()
		if len(cookies) != 2 {
			t.Fatalf("the cookies are %v", cookies)
		}
		for _, cookie := range cookies {
			if cookie.Secure != tc.secure || !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode {
				t.Errorf("with %s: %s the cookie is %s", tc.header, tc.value, cookie)
			}
		}
	}
}

func TestGuessesAreLimitedButAKnownBrowserGetsIn(t *testing.T) {
	ts := newTestServer(t, func(s *Server) { s.logins.Addresses.Attempts, s.logins.Addresses.Refill = 2, time.Hour })
	known := ts.loggedIn("owner")
	known.submit("/", "/logout").leadsTo("/login")
	for range 3 {
		ts.visitor().logIn("owner", testPassword).leadsTo("/")
	}

	c := ts.visitor()
	c.logIn("owner", "one").expect(http.StatusUnauthorized)
	c.logIn("nobody", "two").expect(http.StatusUnauthorized)
	refused := c.with("X-Forwarded-For", "192.0.2.1").logIn("owner", testPassword).expect(http.StatusTooManyRequests, "Try again")
	if refused.header.Get("Retry-After") == "" {
		t.Error("the refusal does not say how long to wait")
	}
	known.logIn("nobody", "three").expect(http.StatusTooManyRequests)
	known.logIn("owner", testPassword).leadsTo("/")
}
