package jsonapi

import (
	"regexp"
	"slices"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

var linkVerdicts = []store.LinkVerdict{store.LinkWorking, store.LinkGone, store.LinkMoved, store.LinkUnsure}

type checkedLinkJSON struct {
	ID          int64     `json:"id"`
	URL         string    `json:"url"`
	Title       string    `json:"title"`
	Reason      string    `json:"reason"`
	DateChecked time.Time `json:"date_checked"`
	MovedTo     string    `json:"moved_to,omitempty"`
	Merges      bool      `json:"merges,omitempty"`
	WaybackURL  string    `json:"wayback_url,omitempty"`
}

// LinkCheckShow answers GET /api/links/check/.
func (h *Handlers) LinkCheckShow(c *fiber.Ctx) error {
	check, err := h.library(c).LinkCheck(c.UserContext())
	if err != nil {
		return err
	}
	answer := fiber.Map{"running": check.Running, "total": check.Total, "left": check.Left}
	for _, verdict := range linkVerdicts {
		answer[string(verdict)] = check.Found[verdict]
	}
	return c.JSON(answer)
}

// LinkCheckStart answers POST /api/links/check/.
func (h *Handlers) LinkCheckStart(c *fiber.Ctx) error {
	filter, err := bookmarkFilterOf(c)
	if err != nil {
		return err
	}
	if err := h.LinkChecks.Start(c.UserContext(), h.library(c), filter); err != nil {
		return err
	}
	return h.LinkCheckShow(c.Status(fiber.StatusAccepted))
}

// LinkCheckEdit answers PATCH /api/links/check/.
func (h *Handlers) LinkCheckEdit(c *fiber.Ctx) error {
	var body struct {
		Running *bool `json:"running"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	if body.Running == nil {
		return problem.BadInput("running", `Send "running":false to stop the check, or true to resume it.`)
	}
	if err := h.LinkChecks.SetRunning(c.UserContext(), h.library(c), *body.Running); err != nil {
		return err
	}
	return h.LinkCheckShow(c)
}

// CheckedLinkList answers GET /api/links/.
func (h *Handlers) CheckedLinkList(c *fiber.Ctx) error {
	p, verdict := pagingOf(c), store.LinkVerdict(c.Query("verdict"))
	if !slices.Contains(linkVerdicts, verdict) {
		return problem.BadInput("verdict", `The parameter "verdict" must be working, gone, moved or unsure.`)
	}
	links, total, err := h.library(c).CheckedLinks(c.UserContext(), verdict, p.limit, p.offset)
	if err != nil {
		return err
	}
	return c.JSON(listPage(c, total, lists.Map(links, func(link store.CheckedLink) checkedLinkJSON {
		shown := checkedLinkJSON{
			ID: link.BookmarkID, URL: link.URL, Title: link.Title, Reason: link.Reason, DateChecked: link.Checked,
			MovedTo: link.MovedTo, Merges: link.Merges,
		}
		if verdict == store.LinkGone {
			shown.WaybackURL = waybackURL(link.URL, link.Added)
		}
		return shown
	})))
}

var userInURL = regexp.MustCompile(`^([^/]*//)[^/?#]*@`)

// waybackURL leads to the copy nearest the day of saving, since the latest is often of the error page.
func waybackURL(address string, saved time.Time) string {
	return "https://web.archive.org/web/" + saved.Format("20060102") + "/" + userInURL.ReplaceAllString(address, "$1")
}

// MovedLinksUpdate answers POST /api/links/update/.
func (h *Handlers) MovedLinksUpdate(c *fiber.Ctx) error {
	var body struct {
		selectionJSON
		All bool `json:"all"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	if body.All == (body.Bookmarks != nil) {
		return problem.BadInput("", `Send either "bookmarks" or "all":true.`)
	}
	step, err := h.library(c).UpdateMovedLinks(c.UserContext(), body.Bookmarks)
	return respond.NoContent(c, step, err)
}
