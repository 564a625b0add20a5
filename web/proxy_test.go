package web

import (
	"net/http"
	"net/netip"
	"testing"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/pages"
	"github.com/eulermark/eulermark/web/internal/shares"
)

func behindProxy(s *Server) {
	s.config.TrustedProxies = []netip.Prefix{netip.MustParsePrefix("127.0.0.0/8")}
	s.buildApp()
}

func behindAnotherProxy(s *Server) {
	s.config.TrustedProxies = []netip.Prefix{netip.MustParsePrefix("192.0.2.0/24")}
	s.buildApp()
}

func withAddressEcho(s *Server) {
	s.app.Get("/api/address/", func(c *fiber.Ctx) error { return c.SendString(s.proxy().ClientAddress(c).String()) })
}

func TestForwardedHeadersCountOnlyFromConfiguredProxies(t *testing.T) {
	for name, c := range map[string]struct {
		configure func(*Server)
		believed  bool
	}{
		"no proxy": {func(*Server) {}, false}, "another proxy": {behindAnotherProxy, false}, "this proxy": {behindProxy, true},
	} {
		t.Run(name, func(t *testing.T) {
			ts := newTestServer(t, c.configure, withAddressEcho)
			forwarded := func(client *testClient) *testClient {
				return client.with("X-Forwarded-For", "198.51.100.1, 203.0.113.9").
					with("X-Forwarded-Proto", "https, http").with("X-Forwarded-Host", "marks.example, inner.example").
					with("X-Forwarded-Ssl", "on").with("X-Url-Scheme", "https").with("X-Real-Ip", "198.51.100.2").
					with("Forwarded", "for=198.51.100.3;proto=https;host=other.example")
			}
			address, site := "127.0.0.1", ts.url
			if c.believed {
				address, site = "203.0.113.9", "https://marks.example"
			}
			api := forwarded(ts.client("owner"))
			seedLibrary(api)
			api.get("/api/address/").expect(http.StatusOK, address)
			api.get("/api/tags/?limit=1").expect(http.StatusOK, `"next":"`+site+"/api/tags/")
			api.get(api.share(nil)+"/feed.xml").expect(http.StatusOK, site+shares.Prefix)
			api.get(sharesPath).expect(http.StatusOK, site+shares.Prefix)
			forwarded(ts.loggedIn("owner")).submit("/settings", "/settings/accounts", "name", "ada").expect(http.StatusOK, site+pages.PasswordLinkPrefix)

			cookie, err := http.ParseSetCookie(forwarded(ts.stranger()).get("/login").header.Get("Set-Cookie"))
			must(t, err)
			if cookie.Secure != c.believed {
				t.Errorf("the cookie is %s", cookie)
			}
		})
	}
}

func TestTheServersURLTellsThatItsHostIsHTTPS(t *testing.T) {
	ts := newTestServer(t, behindProxy, rebuilt(func(s *Server) { s.config.URL = "https://marks.example" }))
	api := ts.client("owner")
	seedLibrary(api)
	api.with("X-Forwarded-Host", "marks.example").get("/api/tags/?limit=1").expect(http.StatusOK, `"next":"https://marks.example/`)
	api.get("/api/tags/?limit=1").expect(http.StatusOK, `"next":"`+ts.url)
}
