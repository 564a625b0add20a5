package web

import (
	"context"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

const sharePrefix = "/s/"

// A visitorHandler answers from a share's filtered view.
type visitorHandler func(*fiber.Ctx, *store.Shared) error

// addVisitorRoutes adds the routes that a share's key opens.
func (s *Server) addVisitorRoutes() {
	get := func(path string, handle visitorHandler) {
		s.app.Get(sharePrefix+":key"+path, func(c *fiber.Ctx) error {
			setVisitorHeaders(c)
			shared, err := s.admitVisitor(c, c.Params("key"))
			if err != nil {
				return err
			}
			return handle(c, shared)
		})
	}
	get("", s.visitorPageShow)
	get("/embed", s.visitorEmbedShow)
	get("/data", s.visitorFileShow(dataForm))
	get("/events", s.visitorEventList)
	get("/feed.xml", s.visitorFileShow(feedForm))
	get("/diagram.svg", s.visitorFileShow(svgForm))
	get("/diagram.png", s.visitorFileShow(pngForm))
	get("/preview.png", s.visitorFileShow(previewForm))
	get("/export", s.visitorExportShow)
	get("/offline.html", s.visitorFileShow(offlineForm))
	// Otherwise a mistyped address would lead to the login page, with the key in its query.
	get("/*", func(*fiber.Ctx, *store.Shared) error {
		return fiber.NewError(fiber.StatusNotFound, "This share has nothing at this address.")
	})
}

// admitVisitor returns the view that a key opens, if the sender is within its limits.
func (s *Server) admitVisitor(c *fiber.Ctx, key string) (*store.Shared, error) {
	address := s.clientAddress(c)
	if wait := s.visitors.admit(address, time.Now()); wait > 0 {
		return nil, tooMany(c, "requests", wait)
	}
	shared, err := s.store.Shared(c.UserContext(), key)
	if isRefusal(err, store.NotFound) {
		s.visitors.spend(s.visitors.misses, address, time.Now())
	}
	return shared, err
}

func (s *Server) visitorFileShow(form sharedForm) visitorHandler {
	return func(c *fiber.Ctx, shared *store.Shared) error {
		v, key := visit{shared: shared}, fileKey{share: c.Params("key"), form: form.name}
		if form.namesAddress {
			v.address = s.shareAddress(c, key.share)
			key.address = v.address
		}
		file, err := s.sharedFiles.get(key, shared.Digest, func() (asset, error) { return s.renderForVisitor(c, form, v) })
		if err != nil {
			return err
		}
		c.Set(fiber.HeaderCacheControl, "no-cache") // every use asks again, so a revoked share is gone at once
		return form.send(c, shared, file)
	}
}

func (s *Server) renderForVisitor(c *fiber.Ctx, form sharedForm, v visit) (asset, error) {
	if !form.isCheap {
		if wait := s.visitors.spend(s.visitors.renders, s.clientAddress(c), time.Now()); wait > 0 {
			return asset{}, tooMany(c, "pages and files", wait)
		}
	}
	return s.sharedFiles.render(c.UserContext(), form, v)
}

// visitorPageShow makes the page afresh for someone who is logged in, since theirs holds their name and CSRF token.
func (s *Server) visitorPageShow(c *fiber.Ctx, shared *store.Shared) error {
	c.Vary(fiber.HeaderCookie)
	reader, err := s.readerOf(c)
	if err != nil {
		return err
	}
	if reader == (pageInfo{}) {
		return s.visitorFileShow(pageForm)(c, shared)
	}
	file, err := s.renderForVisitor(c, pageForm, visit{shared: shared, address: s.shareAddress(c, c.Params("key")), reader: reader})
	if err != nil {
		return err
	}
	// Packed, the page's length could tell whoever wrote its text about the token beside it.
	file.gzipped = file.plain
	return pageForm.send(c, shared, file)
}

// readerOf is zero unless the request has a valid login.
func (s *Server) readerOf(c *fiber.Ctx) (pageInfo, error) {
	key := c.Cookies(loginCookie)
	if key == "" {
		return pageInfo{}, nil
	}
	reader, err := s.store.AccountOfLogin(c.UserContext(), key)
	if isRefusal(err, store.Denied) {
		return pageInfo{}, nil
	}
	return pageInfo{AccountName: reader.Name, CSRFToken: csrfTokenOf(key)}, err
}

// visitorEmbedShow ignores logins, so a page that frames it has no button to trick anyone into pressing.
func (s *Server) visitorEmbedShow(c *fiber.Ctx, shared *store.Shared) error {
	allowFraming(c)
	return s.visitorFileShow(embedForm)(c, shared)
}

func (s *Server) visitorExportShow(c *fiber.Ctx, shared *store.Shared) error {
	form, err := exportForm(c.Query("format", "json"))
	if err != nil {
		return err
	}
	return s.visitorFileShow(form)(c, shared)
}

func (s *Server) visitorEventList(c *fiber.Ctx, _ *store.Shared) error {
	key := c.Params("key")
	return streamEvents(s, c, s.visitors.streams, subscriberOf(s.clientAddress(c)), func(ctx context.Context) <-chan int64 {
		return s.store.WatchShared(ctx, key)
	})
}
