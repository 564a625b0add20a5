// Package pinboard serves Pinboard's API, version 1, in XML and JSON.
package pinboard

import (
	"encoding/base64"
	"strings"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/problem"
)

// Handlers holds what Pinboard's methods need.
type Handlers struct {
	Store      *store.Store
	LogFailure func(c *fiber.Ctx, p problem.Problem, cause error) // logs the problems that are the server's fault
}

// library returns the library that the request acts on, the only one that a handler may touch.
func (h *Handlers) library(c *fiber.Ctx) *store.Library {
	return auth.Library(c)
}

// APIToken answers user/api_token with the token that was sent.
func APIToken(c *fiber.Ctx) error { return answer(c, Result{Text: tokenOf(c)}) }

// NotesList answers notes/list with an empty list.
func NotesList(c *fiber.Ctx) error { return answer(c, NoNotes{}) }

// UnknownMethod answers every other address, so that no request passes on to the routes that take a cookie.
func UnknownMethod(*fiber.Ctx) error { return fiber.NewError(fiber.StatusNotFound, "no such method") }

// Authenticate is the middleware that requires an API token. It ignores the login cookie, because these GETs write
// and any site can make a browser send one.
func (h *Handlers) Authenticate(c *fiber.Ctx) error {
	key := tokenOf(c)
	if key == "" {
		return fiber.NewError(fiber.StatusUnauthorized, "Send auth_token=USER:TOKEN, or an API token as the password.")
	}
	authenticator := auth.Authenticator{Store: h.Store}
	if err := authenticator.CheckToken(c, key); err != nil {
		return err
	}
	return authenticator.ChooseLibrary(c)
}

// tokenOf returns the request's API token. That alone names the account, so the user's name is not read.
func tokenOf(c *fiber.Ctx) string {
	credentials := c.Query("auth_token")
	if credentials == "" {
		if key, found := auth.APIKey(c); found {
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

// AnswerErrors turns errors into result codes. As in Pinboard, a refused call has the status 200.
func (h *Handlers) AnswerErrors(c *fiber.Ctx) error {
	err := c.Next()
	if err == nil {
		return nil
	}
	if code, isRefused := refusalCode(err); isRefused && auth.Library(c) != nil { // without a library no call was made
		return answer(c, Code{Code: code})
	}
	p := problem.During(c.UserContext(), err)
	h.LogFailure(c, p, err)
	if p.Status == fiber.StatusInternalServerError {
		p.Detail = WentWrong
	}
	// Some libraries wait for this before they send a password. A browser would ask for one and keep it.
	if p.Status == fiber.StatusUnauthorized && !strings.HasPrefix(c.Get(fiber.HeaderUserAgent), "Mozilla/") {
		c.Set(fiber.HeaderWWWAuthenticate, `Basic realm="Eulermark API token"`)
	}
	return answer(c.Status(p.Status), Code{Code: p.Detail})
}

func refusalCode(err error) (code string, isRefused bool) {
	if problem.IsRefusal(err, store.NotFound) {
		return NotFound, true
	}
	p := problem.Of(err)
	return p.Detail, problem.IsRefusal(err, store.Invalid) || problem.IsRefusal(err, store.Conflict) || p.Status == fiber.StatusUnprocessableEntity
}

func answer(c *fiber.Ctx, reply any) error {
	format := formatOf(c)
	c.Set(fiber.HeaderContentType, format.MediaType())
	return format.Write(c, reply)
}
