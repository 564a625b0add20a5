package shares

import (
	"context"
	"net/netip"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/limits"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/respond"
	"github.com/eulermark/eulermark/web/internal/stream"
	"github.com/eulermark/eulermark/web/internal/views"
)

// VisitorHandler answers a visitor from the filtered view of a share.
type VisitorHandler func(*fiber.Ctx, *store.Shared) error

// ForVisitor makes the handler of a route that a share's key opens.
func (h *Handlers) ForVisitor(handle VisitorHandler) fiber.Handler {
	return func(c *fiber.Ctx) error {
		respond.SetVisitorHeaders(c)
		shared, err := h.Admit(c, c.Params("key"))
		if err != nil {
			return err
		}
		return handle(c, shared)
	}
}

// NotFound answers an unknown address under a valid key.
func NotFound(*fiber.Ctx, *store.Shared) error {
	return fiber.NewError(fiber.StatusNotFound, "This share has nothing at this address.")
}

// Admit returns the view that a key opens, if the sender is within its limits.
func (h *Handlers) Admit(c *fiber.Ctx, key string) (*store.Shared, error) {
	return h.admit(c, h.Visitors.Admit, key)
}

func (h *Handlers) admit(c *fiber.Ctx, spend func(netip.Addr, time.Time) time.Duration, key string) (*store.Shared, error) {
	address := h.Proxy.ClientAddress(c)
	if wait := spend(address, time.Now()); wait > 0 {
		return nil, problem.TooMany(c, "requests", wait)
	}
	shared, err := h.Store.Shared(c.UserContext(), key)
	if problem.IsRefusal(err, store.NotFound) {
		h.Visitors.Spend(h.Visitors.Misses, address, time.Now())
	}
	return shared, err
}

// File makes the handler that sends a share in one format, from the cache if it is there.
func (h *Handlers) File(format Format) VisitorHandler {
	return func(c *fiber.Ctx, shared *store.Shared) error {
		from, key := source{shared: shared, reader: views.VisitorInfoOf(c)}, fileKey{share: c.Params("key"), format: format.name}
		if format.namesAddress {
			from.address = h.Address(c, key.share)
			key.address = from.address
		}
		file, err := h.Files.get(key, shared.Digest, func() (respond.Asset, error) { return h.renderForVisitor(c, format, from) })
		if err != nil {
			return err
		}
		c.Set(fiber.HeaderCacheControl, "no-cache") // every use asks again, so a revoked share is gone at once
		return format.send(c, shared, file)
	}
}

func (h *Handlers) renderForVisitor(c *fiber.Ctx, format Format, from source) (respond.Asset, error) {
	if !format.isCheap {
		if wait := h.Visitors.Spend(h.Visitors.Renders, h.Proxy.ClientAddress(c), time.Now()); wait > 0 {
			return respond.Asset{}, problem.TooMany(c, "pages and files", wait)
		}
	}
	from.path = Prefix + c.Params("key")
	return h.Files.render(c.UserContext(), format, from)
}

// Page sends the share's page. For someone who is logged in it is not cached, since it holds their name and CSRF token.
func (h *Handlers) Page(c *fiber.Ctx, shared *store.Shared) error {
	c.Vary(fiber.HeaderCookie)
	reader, err := h.readerOf(c)
	if err != nil {
		return err
	}
	if reader.AccountName == "" {
		return h.File(pageFormat)(c, shared)
	}
	file, err := h.renderForVisitor(c, pageFormat, source{shared: shared, address: h.Address(c, c.Params("key")), reader: reader})
	if err != nil {
		return err
	}
	// Not compressed: the share's author could work out the CSRF token from the compressed length (BREACH).
	file.Gzipped = file.Plain
	return pageFormat.send(c, shared, file)
}

// readerOf describes the logged-in reader of a share, and is empty for a visitor without a login.
func (h *Handlers) readerOf(c *fiber.Ctx) (views.PageInfo, error) {
	if !auth.HasLogin(c) {
		return views.PageInfo{}, nil
	}
	reader, csrfToken, err := auth.LoggedIn(c, h.Store)
	if problem.IsRefusal(err, store.Denied) {
		return views.PageInfo{}, nil
	}
	info := views.VisitorInfoOf(c)
	info.AccountName, info.CSRFToken = reader.Name, csrfToken
	return info, err
}

// Embed sends the page for an iframe. It ignores logins, so the framing site has no button to trick anyone into pressing.
func (h *Handlers) Embed(c *fiber.Ctx, shared *store.Shared) error {
	respond.AllowFraming(c)
	return h.File(embedFormat)(c, shared)
}

// Export sends the share's bookmarks in the export format that the query names.
func (h *Handlers) Export(c *fiber.Ctx, shared *store.Shared) error {
	format, err := exportFormat(c.Query("format", "json"))
	if err != nil {
		return err
	}
	return h.File(format)(c, shared)
}

// Events streams the share's digest whenever it changes.
func (h *Handlers) Events(c *fiber.Ctx, _ *store.Shared) error {
	key := c.Params("key")
	feed := stream.Feed{Values: func(ctx context.Context) <-chan int64 { return h.Store.WatchShared(ctx, key) }}
	return stream.Events(h.Streamer, c, h.Visitors.Streams, limits.ClientOf(h.Proxy.ClientAddress(c)), feed)
}
