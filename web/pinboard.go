package web

import (
	"encoding/base64"
	"strings"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/pinboard"
)

// addPinboardRoutes serves Pinboard's API, version 1. No request passes on to the routes that take a cookie.
func (s *Server) addPinboardRoutes(v1 fiber.Router) {
	v1.Use("/", s.answerPinboardError, s.authenticatePinboard, bufferBody(jsonLimit))
	for path, handler := range map[string]fiber.Handler{
		"/posts/update":   s.postsUpdate,
		"/posts/add":      s.postsAdd,
		"/posts/delete":   s.postsDelete,
		"/posts/get":      s.postsGet,
		"/posts/recent":   s.postsRecent,
		"/posts/dates":    s.postsDates,
		"/posts/all":      s.postsAll,
		"/posts/suggest":  s.postsSuggest,
		"/tags/get":       s.tagsGet,
		"/tags/delete":    s.answerTagResult(s.tagsDelete),
		"/tags/rename":    s.answerTagResult(s.tagsRename),
		"/user/api_token": func(c *fiber.Ctx) error { return answerPinboard(c, pinboard.Result{Text: pinboardKey(c)}) },
		"/notes/list":     func(c *fiber.Ctx) error { return answerPinboard(c, pinboard.NoNotes{}) },
	} {
		// Not Get, which would let a HEAD write too.
		v1.Add(fiber.MethodGet, path, handler)
		v1.Post(path, handler)
	}
	v1.Use("/", func(*fiber.Ctx) error { return fiber.NewError(fiber.StatusNotFound, "no such method") })
}

// authenticatePinboard never looks at the login cookie: these GETs write, and any site can make a browser send one.
func (s *Server) authenticatePinboard(c *fiber.Ctx) error {
	key := pinboardKey(c)
	if key == "" {
		return fiber.NewError(fiber.StatusUnauthorized, "Send auth_token=USER:TOKEN, or an API token as the password.")
	}
	sender, err := s.store.AccountOfToken(c.UserContext(), key)
	if err != nil {
		return err
	}
	c.Locals(accountLocal, sender)
	return c.Next()
}

// pinboardKey returns the request's API token. That alone names the account, so the user's name is not read.
func pinboardKey(c *fiber.Ctx) string {
	credentials := c.Query("auth_token")
	if credentials == "" {
		if key, found := apiKey(c); found {
			credentials = key
		} else {
			credentials = basicCredentials(c)
		}
	}
	return strings.TrimSpace(credentials[strings.LastIndex(credentials, ":")+1:])
}

func basicCredentials(c *fiber.Ctx) string {
	scheme, encoded, _ := strings.Cut(c.Get(fiber.HeaderAuthorization), " ")
	decoded, err := base64.StdEncoding.DecodeString(strings.TrimSpace(encoded))
	// A browser that has learnt a password sends it for other sites too, like a cookie.
	site := c.Get("Sec-Fetch-Site")
	if err != nil || !strings.EqualFold(scheme, "Basic") || site == "cross-site" || site == "same-site" {
		return ""
	}
	return string(decoded)
}

// answerPinboardError turns errors into result codes. As in Pinboard, a refused call has the status 200.
func (s *Server) answerPinboardError(c *fiber.Ctx) error {
	err := c.Next()
	if err == nil {
		return nil
	}
	if code, isRefused := refusalCode(err); isRefused {
		return answerPinboard(c, pinboard.Code{Code: code})
	}
	p := problemDuring(c.UserContext(), err)
	s.logFailure(c, p, err)
	if p.status == fiber.StatusInternalServerError {
		p.detail = pinboard.WentWrong
	}
	// Some libraries wait for this before they send a password. A browser would ask for one and keep it.
	if p.status == fiber.StatusUnauthorized && !strings.HasPrefix(c.Get(fiber.HeaderUserAgent), "Mozilla/") {
		c.Set(fiber.HeaderWWWAuthenticate, `Basic realm="Eulermark API token"`)
	}
	return answerPinboard(c.Status(p.status), pinboard.Code{Code: p.detail})
}

func refusalCode(err error) (code string, isRefused bool) {
	if isRefusal(err, store.NotFound) {
		return pinboard.NotFound, true
	}
	p := problemOf(err)
	return p.detail, isRefusal(err, store.Invalid) || isRefusal(err, store.Conflict) || p.status == fiber.StatusUnprocessableEntity
}

func answerPinboard(c *fiber.Ctx, reply any) error {
	format := pinboardFormat(c)
	c.Set(fiber.HeaderContentType, format.MediaType())
	return format.Write(c, reply)
}
