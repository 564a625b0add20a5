// Package icons serves sites' icons, singly as PNG files or many at once as JSON.
package icons

import (
	"cmp"
	"strings"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/problem"
)

const (
	// maxKeys keeps a request's address within the 8 KB that proxies commonly allow.
	maxKeys = 250

	// A key always names the same picture. An icon reveals a site, so no cache but the reader's own may keep it.
	forever = "private, max-age=31536000, immutable"
)

// ErrUnknown does not say whether a key ever existed.
var ErrUnknown = fiber.NewError(fiber.StatusNotFound, "There is no icon at this address.")

// Handlers holds what the routes of an owner's icons need.
type Handlers struct{ Store *store.Store }

// Show answers GET /icons/:icon.png. It needs no login, since linkding's phone apps send none for a picture.
func (h *Handlers) Show(c *fiber.Ctx) error {
	key := c.Params("icon")
	files, err := h.find(c, []string{key})
	if err != nil {
		return err
	}
	c.Set(fiber.HeaderCacheControl, forever)
	return c.Type("png").Send(files[key])
}

// List answers GET /icons/.
func (h *Handlers) List(c *fiber.Ctx) error {
	keys, err := KeysOf(c)
	if err != nil {
		return err
	}
	files, err := h.find(c, keys)
	if err != nil {
		return err
	}
	c.Set(fiber.HeaderCacheControl, forever)
	return c.JSON(files)
}

// find fails unless at least one of the keys opens an icon.
func (h *Handlers) find(c *fiber.Ctx, keys []string) (map[string][]byte, error) {
	reader, err := h.readerOf(c)
	if err != nil && !problem.IsRefusal(err, store.Denied) { // a login that has expired counts as none
		return nil, err
	}
	files, err := h.Store.IconsByKey(c.UserContext(), reader, keys)
	if err == nil && len(files) == 0 {
		err = ErrUnknown
	}
	return files, err
}

// readerOf returns the id of the sender's account, or of the library that their token is bound to.
// It is 0 for a request without credentials.
func (h *Handlers) readerOf(c *fiber.Ctx) (int64, error) {
	if token, found := auth.APIKey(c); found {
		holder, library, err := h.Store.TokenHolder(c.UserContext(), token)
		return cmp.Or(library, holder.ID), err
	}
	if login := c.Cookies(auth.LoginCookie); login != "" {
		holder, err := h.Store.AccountOfLogin(c.UserContext(), login)
		return holder.ID, err
	}
	return 0, nil
}

// KeysOf reads the keys that a request for several icons names.
func KeysOf(c *fiber.Ctx) ([]string, error) {
	keys := strings.Split(c.Query("keys"), ",")
	if keys[0] == "" || len(keys) > maxKeys {
		return nil, problem.BadInput("keys", "Name between 1 and %d icons, with commas between their keys.", maxKeys)
	}
	return keys, nil
}
